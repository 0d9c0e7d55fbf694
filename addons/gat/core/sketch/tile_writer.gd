# Built from src/core/sketch/tile_writer.ts. Edit the source and run "npm run build".
@tool
## Turns what the rasteriser hit into a tile's record and texels.
extends RefCounted

const _ImpostorLayout = preload("res://addons/gat/data/impostor_layout.gd")
const _Vector = preload("res://addons/gat/core/math/vector.gd")
const _Card = preload("res://addons/gat/core/sketch/card.gd")
const _Hits = preload("res://addons/gat/core/sketch/hits.gd")
const _PosedSkin = preload("res://addons/gat/core/sketch/posed_skin.gd")
const _Rasteriser = preload("res://addons/gat/core/sketch/rasteriser.gd")
const _Swatches = preload("res://addons/gat/core/sketch/swatches.gd")

var _skin: _PosedSkin
var _swatches: _Swatches
var _rasteriser: _Rasteriser
var _card: _Card = _Card.new()
var _normal: _Vector = _Vector.new()
var _corner_normal: _Vector = _Vector.new()

func _init(skin: _PosedSkin, swatches: _Swatches, rasteriser: _Rasteriser):
	# ERROR: Unsupported expression: SuperKeyword
	_skin = skin
	_swatches = swatches
	_rasteriser = rasteriser

## The texels go at the end of the sheet's words. Returns false for a deep tile that is too long for its links.
func write(words: PackedInt32Array, record: int) -> bool:
	var hits: _Hits = _rasteriser.hits
	var card: _Card = _card
	card.fit(hits)
	var first: int = words.size()
	self._write_record(words, record)
	words.resize(first + card.width * card.height)
	var at: int = first
	for row in range(card.bottom, card.bottom + card.height):
		for column in range(card.left, card.left + card.width):
			var texel: int = row * hits.width + column
			var count: int = hits.counts[texel]
			if count == 1:
				words[at] = self._encode(texel * hits.layers, card.find_depth(column, row))
			elif count > 1:
				var run: int = words.size()
				if run - first > 65535:
					return false
				self._write_run(words, texel, card.find_depth(column, row))
				var swatch: int = words[run] & (_ImpostorLayout.MOST_SWATCHES - 1)
				words[at] = swatch | _ImpostorLayout.TEXEL_LINK | ((run - first) << 16)
			at += 1
	return true

func _write_record(words: PackedInt32Array, record: int) -> void:
	var hits: _Hits = _rasteriser.hits
	var card: _Card = _card
	var slopes: int = 128 | (128 << 8)
	var corner: int = _Hits.ORIGIN | (_Hits.ORIGIN << 16)
	var depth: int = _Hits.ORIGIN
	if card.width > 0:
		slopes = (card.slope_x + 128) | ((card.slope_y + 128) << 8)
		corner = (hits.left + card.left) | ((hits.bottom + card.bottom) << 16)
		depth += card.depth
	words[record + _ImpostorLayout.TILE_ADDRESS] = words.size()
	words[record + _ImpostorLayout.TILE_SHAPE] = card.width | (card.height << 8) | (slopes << 16)
	words[record + _ImpostorLayout.TILE_CORNER] = corner
	words[record + _ImpostorLayout.TILE_DEPTH] = clampi(depth, 0, 65535)

func _write_run(words: PackedInt32Array, texel: int, plane: float) -> void:
	var hits: _Hits = _rasteriser.hits
	for left in range(hits.counts[texel], 0, -1):
		var hit: int = hits.take_nearest(texel)
		var word: int = self._encode(hit, plane)
		words.append(word | _ImpostorLayout.TEXEL_MORE if left > 1 else word)

func _encode(hit: int, plane: float) -> int:
	var hits: _Hits = _rasteriser.hits
	var swatch: int = _swatches.locate(hits.faces[hit] >> 1, hits.seconds[hit], hits.thirds[hit])
	var steps: float = (hits.depths[hit] - plane) * _ImpostorLayout.DEPTH_STEPS
	var depth: int = int(clampf(steps + float(_ImpostorLayout.DEPTH_ZERO) + 0.5, 0.0, 63.0))
	var normal: int = self._encode_normal(hits.faces[hit], hits.seconds[hit], hits.thirds[hit])
	return swatch | (normal << 16) | (depth << 26)

## The back of a triangle is lit from its own side, as in the engine.
func _encode_normal(face: int, second: float, third: float) -> int:
	var normal: _Vector = _normal
	var corners: PackedInt32Array = _skin.mesh.corners
	var at: int = (face >> 1) * 3
	normal.read(_skin.normals, corners[at] * 3)
	normal.stretch(1.0 - second - third)
	_corner_normal.read(_skin.normals, corners[at + 1] * 3)
	normal.add(_corner_normal, second)
	_corner_normal.read(_skin.normals, corners[at + 2] * 3)
	normal.add(_corner_normal, third)
	if (face & 1) != 0:
		normal.stretch(-1.0)
	_rasteriser.axes.map_direction(normal, normal)
	var sum: float = absf(normal.x) + absf(normal.y) + maxf(normal.z, 0.0)
	var zero: float = _ImpostorLayout.NORMAL_STEPS + 0.5
	if not (sum > 1e-9 and sum < 1e9):
		return int(zero) | (int(zero) << 5)
	var steps: float = _ImpostorLayout.NORMAL_STEPS / sum
	return int((normal.x + normal.y) * steps + zero) | (int((normal.x - normal.y) * steps + zero) << 5)
