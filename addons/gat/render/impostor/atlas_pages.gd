# Built from src/render/impostor/atlas_pages.ts. Edit the source and run "npm run build".
@tool
## The texture of an atlas, handed out in runs of whole lines. It grows and shrinks by pages.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _WordPages = preload("res://addons/gat/render/word_pages.gd")

var texture: Texture2DArray = Texture2DArray.new()
var shift: int
# The first line and the end of each run, in order.
var _runs: Array[Vector2i] = []
var _pages: Array[Image] = []
var _page_lines: int

## It can grow to `most_bytes`.
func _init(most_bytes: int):
	# ERROR: Unsupported expression: SuperKeyword
	shift = _WordPages.choose_shift(maxi(0, (most_bytes >> 2) - 1))
	_page_lines = floori(float(1 << shift) / _FrameLayout.PAGE_WIDTH)

static func count_lines(bytes: int) -> int:
	return ceili(bytes / (4.0 * _FrameLayout.PAGE_WIDTH))

func count_bytes() -> int:
	return _pages.size() * (4 << shift)

## Returns the run's first line, or -1 if the texture would have to grow by more than `spare` bytes.
func take(lines: int, spare: int) -> int:
	var first: int = 0
	var place: int = 0
	while place < _runs.size() and _runs[place].x - first < lines:
		first = _runs[place].y
		place += 1
	var needed: int = self._count_pages(first + lines)
	var most: int = mini(_WordPages.MOST_PAGES, _pages.size() + (maxi(0, spare) >> (shift + 2)))
	if needed > most:
		return -1
	# Growing sends all pages again, so it takes some to spare.
	if needed > _pages.size():
		self._resize(mini(most, needed + (needed >> 1)))
	_runs.insert(place, Vector2i(first, first + lines))
	return first

func give_back(first: int) -> void:
	_runs.remove_at(_runs.bsearch(Vector2i(first, 0)))

## Drops the pages after the last run.
func trim() -> void:
	var needed: int = self._count_pages(0 if _runs.is_empty() else _runs[-1].y)
	if needed > 0 and needed < _pages.size():
		self._resize(needed)

## Pads `bytes` to whole lines.
func write(first: int, bytes: PackedByteArray) -> void:
	var lines: int = self.count_lines(bytes.size())
	bytes.resize(lines * 4 * _FrameLayout.PAGE_WIDTH)
	var image: Image = _WordPages.to_image(bytes)
	for page in range(floori(float(first) / _page_lines), self._count_pages(first + lines)):
		# A render thread may not have read the old one yet.
		var changed: Image = _pages[page].duplicate()
		changed.blit_rect(image, Rect2i(Vector2i.ZERO, image.get_size()), Vector2i(0, first - page * _page_lines))
		_pages[page] = changed
		texture.update_layer(changed, page)

func _count_pages(lines: int) -> int:
	return ceili(float(lines) / _page_lines)

func _resize(count: int) -> void:
	var blank = Image.create_empty(_FrameLayout.PAGE_WIDTH, _page_lines, false, Image.FORMAT_RGBA8)
	while _pages.size() < count:
		_pages.append(blank)
	_pages.resize(count)
	texture.create_from_images(_pages)
