# Built from src/core/sketch/hits.ts. Edit the source and run "npm run build".
@tool
## A depth buffer that keeps, at each texel, the nearest hit of each piece.
extends RefCounted

## The most that a texel keeps.
var layers: int = 1
## The window. Columns and rows are counted from 32768 texels left of and below the character's origin.
var left: int = 0
var bottom: int = 0
var width: int = 0
var height: int = 0
## By texel. Its hits start at its number times `layers`, in no order.
var counts: PackedByteArray = PackedByteArray()
## By hit. A face is twice the triangle, plus 1 for its back. The last two are the weights of its other corners.
var depths: PackedFloat32Array = PackedFloat32Array()
var faces: PackedInt32Array = PackedInt32Array()
var seconds: PackedFloat32Array = PackedFloat32Array()
var thirds: PackedFloat32Array = PackedFloat32Array()
var _pieces: PackedInt32Array = PackedInt32Array()

func open(new_left: int, new_bottom: int, new_width: int, new_height: int) -> void:
	left = new_left
	bottom = new_bottom
	width = new_width
	height = new_height
	counts.clear()
	counts.resize(new_width * new_height)
	var room: int = counts.size() * layers
	if room <= depths.size():
		return
	depths.resize(room)
	faces.resize(room)
	seconds.resize(room)
	thirds.resize(room)
	_pieces.resize(room)

## A greater depth is nearer. Of two at one depth the later wins, as on a GPU.
func add(texel: int, piece: int, depth: float, face: int, second: float, third: float) -> void:
	var first: int = texel * layers
	var count: int = counts[texel]
	var hit: int = first
	if layers > 1:
		while hit < first + count and _pieces[hit] != piece:
			hit += 1
		if hit == first + layers:
			hit = self._find_farthest(first)
	if hit == first + count:
		counts[texel] = count + 1
	elif depth < depths[hit] - SAME_DEPTH:
		return
	self._put(hit, piece, depth, face, second, third)

func _put(hit: int, piece: int, depth: float, face: int, second: float, third: float) -> void:
	depths[hit] = depth
	faces[hit] = face
	seconds[hit] = second
	thirds[hit] = third
	_pieces[hit] = piece

## For a piece that is always there, so that nothing behind it can ever be seen.
func drop_behind(piece: int) -> void:
	for texel in range(counts.size()):
		if counts[texel] < 2:
			continue
		var first: int = texel * layers
		var end: int = first + counts[texel]
		var least: float = -INF
		for hit in range(first, end):
			if _pieces[hit] == piece:
				least = depths[hit] - SAME_DEPTH
		for hit in range(end - 1, first - 1, -1):
			if depths[hit] >= least:
				continue
			end -= 1
			self._put(hit, _pieces[end], depths[end], faces[end], seconds[end], thirds[end])
		counts[texel] = end - first

## The nearest hit of a texel that has not been taken yet.
func take_nearest(texel: int) -> int:
	var first: int = texel * layers
	var nearest: int = -1
	for hit in range(first, first + counts[texel]):
		if _pieces[hit] == TAKEN:
			continue
		if nearest < 0 or depths[hit] >= depths[nearest] - SAME_DEPTH:
			nearest = hit
	_pieces[nearest] = TAKEN
	return nearest

func _find_farthest(first: int) -> int:
	var farthest: int = first
	for hit in range(first + 1, first + layers):
		if depths[hit] < depths[farthest]:
			farthest = hit
	return farthest

## The column and the row of the character's origin.
const ORIGIN: int = 32768

## In texels.
const SAME_DEPTH: float = 0.0001

## No piece has this number.
const TAKEN: int = -1000000
