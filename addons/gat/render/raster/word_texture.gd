# Built from src/render/raster/word_texture.ts. Edit the source and run "npm run build".
@tool
## A crowd's buffers, end to end in one texture. Godot updates only whole layers, so it is cut into pages.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Upload = preload("res://addons/gat/render/upload.gd")
const _WordPages = preload("res://addons/gat/render/word_pages.gd")

var texture: Texture2DArray = Texture2DArray.new()
## By binding, in words.
var bases: PackedInt32Array = PackedInt32Array()
var page_shift: int = 0
var _rooms: PackedInt32Array = PackedInt32Array()
var _pages: Array[PackedByteArray] = []

func _init():
	# ERROR: Unsupported expression: SuperKeyword
	bases.resize(_FrameLayout.BINDING_JOINTS)
	_rooms.resize(_FrameLayout.BINDING_JOINTS)

func count_bytes() -> int:
	return _pages.size() * (4 << page_shift)

func has_room(uploads: Array[_Upload]) -> bool:
	for upload in uploads:
		if upload.offset + upload.bytes.size() > _rooms[upload.binding] * 4:
			return false
	return true

## Has the next allocation leave this much room. A buffer that grows gets room to spare.
func reserve(binding: int, words: int) -> void:
	if words > _rooms[binding]:
		_rooms[binding] = maxi(words, _rooms[binding] * 2)

## Makes room for the uploads, and loses all that it held.
func allocate(uploads: Array[_Upload]) -> void:
	for upload in uploads:
		self.reserve(upload.binding, (upload.offset + upload.bytes.size()) >> 2)
	var total: int = 0
	for binding in range(_rooms.size()):
		bases[binding] = total
		total += _rooms[binding]
	page_shift = _WordPages.choose_shift(total)
	var blank: PackedByteArray = PackedByteArray()
	blank.resize(4 << page_shift)
	_pages.resize((total >> page_shift) + 1)
	_pages.fill(blank)
	var images: Array[Image] = []
	images.resize(_pages.size())
	images.fill(_WordPages.to_image(blank))
	texture.create_from_images(images)

func write(uploads: Array[_Upload]) -> void:
	var page_bytes: int = 4 << page_shift
	var changed: Dictionary = {}
	for upload in uploads:
		var start: int = bases[upload.binding] * 4 + upload.offset
		var end: int = start + upload.bytes.size()
		for page in range(start >> (page_shift + 2), ceili(float(end) / page_bytes)):
			var first: int = page * page_bytes
			var bytes: PackedByteArray = _pages[page].slice(0, maxi(0, start - first))
			bytes.append_array(upload.bytes.slice(maxi(0, first - start), first + page_bytes - start))
			bytes.append_array(_pages[page].slice(bytes.size()))
			_pages[page] = bytes
			changed.set(page, true)
	for page in changed.keys():
		texture.update_layer(_WordPages.to_image(_pages[page]), page)
