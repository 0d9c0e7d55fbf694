# Built from src/core/sketch/rasteriser.ts. Edit the source and run "npm run build".
@tool
## Samples the skin's triangles at the middle of each texel, as a GPU does: Pineda's edge functions in whole numbers, with a
## fill rule that gives a sample on an edge to exactly one side.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Rows = preload("res://addons/gat/core/math/rows.gd")
const _Hits = preload("res://addons/gat/core/sketch/hits.gd")
const _PosedSkin = preload("res://addons/gat/core/sketch/posed_skin.gd")
const _SketchMesh = preload("res://addons/gat/core/sketch/sketch_mesh.gd")
const _Swatches = preload("res://addons/gat/core/sketch/swatches.gd")

var hits: _Hits = _Hits.new()
## Its rows are the tile's right, up and back.
var axes: _Rows = _Rows.new()
## Added to a point's place along right and up, in texels.
var column_drift: float = 0.0
var row_drift: float = 0.0
## By surface: one of the SIDE_ values.
var sides: PackedInt32Array = PackedInt32Array()
## By swatch: how much of it is there, of 255. Empty when nothing is cut out.
var cover: PackedByteArray = PackedByteArray()
var _skin: _PosedSkin
var _swatches: _Swatches
# By triangle. All the meshes that nobody takes off are the piece FIXED.
var _pieces: PackedInt32Array = PackedInt32Array()
# The triangles that the pose shows, and those of them that may hold a sample of this tile.
var _shown: PackedInt32Array = PackedInt32Array()
var _candidates: PackedInt32Array = PackedInt32Array()
# By vertex: x and y, in which the samples are at the multiples of 256, and its depth in texels.
var _xs: PackedInt32Array = PackedInt32Array()
var _ys: PackedInt32Array = PackedInt32Array()
var _depths: PackedFloat32Array = PackedFloat32Array()
# By vertex: the first column and row of samples that lie past it, 16 bits each.
var _cells: PackedInt32Array = PackedInt32Array()

func _init(skin: _PosedSkin, swatches: _Swatches):
	# ERROR: Unsupported expression: SuperKeyword
	_skin = skin
	_swatches = swatches

## Takes the bits of the meshes that an instance may be without, in words as a look has them. Attachments all may.
func set_removable(words: PackedInt32Array) -> void:
	_pieces.clear()
	for piece in _skin.mesh.pieces:
		var index: int = maxi(piece - 1, 0)
		var word: int = floori(float(index) / float(_FrameLayout.SWITCHES_PER_WORD))
		var bit: int = 1 << (index % _FrameLayout.SWITCHES_PER_WORD)
		if piece < 0:
			_pieces.append(piece)
		else:
			_pieces.append(index + 1 if word < words.size() and (words[word] & bit) != 0 else FIXED)

## Call when the skin has a new pose.
func follow_pose() -> void:
	var mesh: _SketchMesh = _skin.mesh
	var is_shown: PackedByteArray = _skin.is_shown
	_xs.resize(is_shown.size())
	_ys.resize(is_shown.size())
	_depths.resize(is_shown.size())
	_cells.resize(is_shown.size())
	_candidates.resize(mesh.surfaces.size())
	_shown.clear()
	for triangle in range(mesh.surfaces.size()):
		var at: int = triangle * 3
		if (is_shown[mesh.corners[at]] & is_shown[mesh.corners[at + 1]] & is_shown[mesh.corners[at + 2]]) == 0:
			continue
		if sides[mesh.surfaces[triangle]] != SIDE_NEITHER:
			_shown.append(triangle)

## Returns false if the skin is too wide or too tall for a tile.
func draw() -> bool:
	if not self._project():
		return false
	var corners: PackedInt32Array = _skin.mesh.corners
	for at in range(self._list_candidates()):
		var triangle: int = _candidates[at]
		self._fill(triangle, corners[triangle * 3], corners[triangle * 3 + 1], corners[triangle * 3 + 2])
	if hits.layers > 1:
		hits.drop_behind(FIXED)
	return true

func _project() -> bool:
	var axes: _Rows = self.axes
	var positions: PackedFloat32Array = _skin.positions
	var zero: float = (float(_Hits.ORIGIN) - 0.5) * 256.0 + 0.5
	var first_column: float = zero + column_drift * 256.0
	var first_row: float = zero + row_drift * 256.0
	var left: int = 65535
	var right: int = 0
	var bottom: int = 65535
	var top: int = 0
	for vertex in _skin.shown_vertices:
		var x: float = positions[vertex * 3]
		var y: float = positions[vertex * 3 + 1]
		var z: float = positions[vertex * 3 + 2]
		var across: int = int((axes.xx * x + axes.xz * z) * 256.0 + first_column)
		var above: int = int((axes.yx * x + axes.yy * y + axes.yz * z) * 256.0 + first_row)
		var column: int = (across + 255) >> 8
		var row: int = (above + 255) >> 8
		_xs[vertex] = across
		_ys[vertex] = above
		_depths[vertex] = axes.zx * x + axes.zy * y + axes.zz * z
		_cells[vertex] = column | (row << 16)
		left = mini(left, column)
		right = maxi(right, column)
		bottom = mini(bottom, row)
		top = maxi(top, row)
	if maxi(right - left, top - bottom) > MOST_SIZE:
		return false
	hits.open(left, bottom, maxi(0, right - left), maxi(0, top - bottom))
	return true

## Most triangles lie between two columns or two rows of samples. A processor cannot guess which, so this has no branch.
func _list_candidates() -> int:
	var corners: PackedInt32Array = _skin.mesh.corners
	var cells: PackedInt32Array = _cells
	var candidates: PackedInt32Array = _candidates
	var count: int = 0
	for triangle in _shown:
		var first: int = cells[corners[triangle * 3]]
		var spread: int = (first ^ cells[corners[triangle * 3 + 1]]) | (first ^ cells[corners[triangle * 3 + 2]])
		candidates[count] = triangle
		count += int((spread & 65535) != 0) & int((spread & ~65535) != 0)
	return count

func _fill(triangle: int, a: int, b: int, c: int) -> void:
	var x: int = _xs[a]
	var y: int = _ys[a]
	var to_b_x: int = _xs[b] - x
	var to_b_y: int = _ys[b] - y
	var to_c_x: int = _xs[c] - x
	var to_c_y: int = _ys[c] - y
	# Front faces go clockwise, which makes this negative.
	var signed_area: int = to_b_x * to_c_y - to_b_y * to_c_x
	var is_back: int = int(signed_area > 0)
	if signed_area == 0 or sides[_skin.mesh.surfaces[triangle]] == 1 - is_back:
		return
	# Each corner's weight, times the area: how it grows to the right and upwards, and the least that is inside.
	var flip: int = 2 * is_back - 1
	var area: int = signed_area * flip
	var second_x: int = to_c_y * flip
	var second_y: int = -to_c_x * flip
	var third_x: int = -to_b_y * flip
	var third_y: int = to_b_x * flip
	var least_second: int = self.find_least(second_x, second_y)
	var least_third: int = self.find_least(third_x, third_y)
	var most_sum: int = area - self.find_least(-second_x - third_x, -second_y - third_y)
	# A sample on the right or the upper side of the box is never inside.
	var left: int = (x + mini(0, mini(to_b_x, to_c_x)) + 255) >> 8
	var right: int = (x + maxi(0, maxi(to_b_x, to_c_x)) + 255) >> 8
	var bottom: int = (y + mini(0, mini(to_b_y, to_c_y)) + 255) >> 8
	var top: int = (y + maxi(0, maxi(to_b_y, to_c_y)) + 255) >> 8
	for row in range(bottom, top):
		var second: int = second_x * (left * 256 - x) + second_y * (row * 256 - y)
		var third: int = third_x * (left * 256 - x) + third_y * (row * 256 - y)
		for column in range(left, right):
			if ((second - least_second) | (third - least_third) | (most_sum - second - third)) >= 0:
				self._hit(triangle, is_back, column, row, float(second) / float(area), float(third) / float(area))
			second += second_x * 256
			third += third_x * 256

## The fill rule: a triangle has its left edges, and a level one at its bottom.
static func find_least(growth_x: int, growth_y: int) -> int:
	return int(growth_x * 1048576 + growth_y < 0)

func _hit(triangle: int, is_back: int, column: int, row: int, second: float, third: float) -> void:
	if not cover.is_empty():
		# Roberts's R2 sequence, shifted for each triangle so that layers of leaves or hair add up.
		var threshold: int = (column * 49471 + row * 37345 + triangle * 40503) & 65535
		if threshold * 255 >= cover[_swatches.locate(triangle, second, third)] * 65536:
			return
	var mesh: _SketchMesh = _skin.mesh
	var hits: _Hits = self.hits
	var start: float = _depths[mesh.corners[triangle * 3]]
	var to_second: float = _depths[mesh.corners[triangle * 3 + 1]] - start
	var to_third: float = _depths[mesh.corners[triangle * 3 + 2]] - start
	var depth: float = start + to_second * second + to_third * third
	var texel: int = (row - hits.bottom) * hits.width + column - hits.left
	hits.add(texel, _pieces[triangle], depth, triangle * 2 + is_back, second, third)

const SIDE_FRONT: int = 0

const SIDE_BACK: int = 1

const SIDE_BOTH: int = 2

const SIDE_NEITHER: int = 3

const FIXED: int = 0

## A tile's width and height are a byte each.
const MOST_SIZE: int = 255
