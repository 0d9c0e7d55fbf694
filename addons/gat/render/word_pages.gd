# Built from src/render/word_pages.ts. Edit the source and run "npm run build".
@tool
## Words in the layers of an RGBA8 texture array, which every device keeps exactly. shaders/parts/pages.inc reads them.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")

## A page holds 1 << shift words.
static func choose_shift(words: int) -> int:
	var shift: int = LEAST_SHIFT
	while words >> shift >= MOST_PAGES:
		shift += 1
	return shift

static func to_image(page: PackedByteArray) -> Image:
	var height: int = floori(page.size() / (4.0 * _FrameLayout.PAGE_WIDTH))
	return Image.create_from_data(_FrameLayout.PAGE_WIDTH, height, false, Image.FORMAT_RGBA8, page)

static func create_texture(bytes: PackedByteArray) -> Texture2DArray:
	var page_bytes: int = 4 << choose_shift(bytes.size() >> 2)
	var images: Array[Image] = []
	for start in range(0, maxi(bytes.size(), 1), page_bytes):
		var page: PackedByteArray = bytes.slice(start, start + page_bytes)
		page.resize(page_bytes)
		images.append(to_image(page))
	var texture: Texture2DArray = Texture2DArray.new()
	texture.create_from_images(images)
	return texture

## 32 KiB.
const LEAST_SHIFT: int = 13

## WebGL 2 promises this many layers.
const MOST_PAGES: int = 256
