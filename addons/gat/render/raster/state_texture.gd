# Built from src/render/raster/state_texture.ts. Edit the source and run "npm run build".
@tool
## A crowd's buffers in one texture. Godot updates only whole layers, so each buffer has pages of its own, and a page
## goes straight from the records to the texture, with no copy kept in between.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _WordPages = preload("res://addons/gat/render/word_pages.gd")

var texture: Texture2DArray = Texture2DArray.new()
## By binding, in words.
var bases: PackedInt32Array = PackedInt32Array()
var page_shift: int = 0
## True from when a buffer has outgrown its pages until the next allocation.
var is_too_small: bool = false
var _rooms: PackedInt32Array = PackedInt32Array()
var _page_count: int = 0

func _init():
	# ERROR: Unsupported expression: SuperKeyword
	bases.resize(_FrameLayout.BINDING_COUNT)
	_rooms.resize(_FrameLayout.BINDING_COUNT)

func count_bytes() -> int:
	return _page_count * (4 << page_shift)

## A buffer that grows gets room to spare.
func reserve(binding: int, words: int) -> void:
	if words <= _rooms[binding]:
		return
	_rooms[binding] = maxi(words, _rooms[binding] * 2)
	is_too_small = true

## Makes the room that was reserved, and loses all that it held.
func allocate() -> void:
	page_shift = LEAST_SHIFT
	while self._count_pages() > (FEW_PAGES if page_shift < _WordPages.LEAST_SHIFT else _WordPages.MOST_PAGES):
		page_shift += 1
	_page_count = 0
	for binding in range(_rooms.size()):
		var pages: int = self._count_pages_of(_rooms[binding])
		bases[binding] = 0 if pages == 0 else _page_count << page_shift
		_rooms[binding] = pages << page_shift
		_page_count += pages
	var blank: PackedByteArray = PackedByteArray()
	blank.resize(4 << page_shift)
	var images: Array[Image] = []
	images.resize(_page_count)
	images.fill(_WordPages.to_image(blank))
	texture.create_from_images(images)
	is_too_small = false

## Overwrites a buffer from its start. Returns the bytes that were sent.
func write(binding: int, bytes: PackedByteArray) -> int:
	var page_bytes: int = 4 << page_shift
	var pages: int = self._count_pages_of(bytes.size() >> 2)
	for page in range(pages):
		self.write_page(binding, page, bytes.slice(page * page_bytes, (page + 1) * page_bytes))
	return pages * page_bytes

## Pads `bytes` with zeros, and returns how many that makes.
func write_page(binding: int, page: int, bytes: PackedByteArray) -> int:
	bytes.resize(4 << page_shift)
	texture.update_layer(_WordPages.to_image(bytes), (bases[binding] >> page_shift) + page)
	return bytes.size()

func _count_pages() -> int:
	var pages: int = 0
	for room in _rooms:
		pages += self._count_pages_of(room)
	return pages

func _count_pages_of(words: int) -> int:
	return (words + (1 << page_shift) - 1) >> page_shift

## One line of a layer.
const LEAST_SHIFT: int = 8

## A small crowd has small pages, so that its many short buffers waste little, but no more of them than this.
const FEW_PAGES: int = 48
