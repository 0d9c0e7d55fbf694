# Built from src/core/ground/merger.ts. Edit the source and run "npm run build".
@tool
## Joins polygons wherever the result is convex and flat, since a baked mesh is long triangles that shred open ground.
extends RefCounted

const _ConvexParts = preload("res://addons/gat/core/ground/convex_parts.gd")
const _Polygons = preload("res://addons/gat/core/ground/polygons.gd")
const _Ring = preload("res://addons/gat/core/ground/ring.gd")

var _bins: PackedInt32Array = PackedInt32Array()
var _starts: PackedInt32Array = PackedInt32Array()
var _order: PackedInt32Array = PackedInt32Array()
# The pieces of one run or square so far. One that has become part of a later one has the region -1.
var _group: _Polygons = _Polygons.new()
var _ring: _Ring = _Ring.new()
var _other: _Ring = _Ring.new()
var _joined: _Ring = _Ring.new()

## Tries each with those near it in the list, where a bake puts the triangles of one polygon.
func merge_runs(pieces: _Polygons, merged: _Polygons) -> void:
	merged.clear()
	_order.resize(pieces.count)
	for piece in range(pieces.count):
		_order[piece] = piece
	for first in range(0, pieces.count, RUN):
		self._merge(pieces, first, mini(first + RUN, pieces.count), merged)

## Tries each with the others in its square. The result is in the order of the squares, so neighbours are near in memory.
func merge_squares(pieces: _Polygons, size: float, merged: _Polygons) -> void:
	merged.clear()
	self._sort_by_square(pieces, size)
	for bin in range(_starts.size() - 1):
		if _starts[bin] < _starts[bin + 1]:
			self._merge(pieces, _starts[bin], _starts[bin + 1], merged)

func _merge(pieces: _Polygons, first: int, end: int, merged: _Polygons) -> void:
	var group: _Polygons = _group
	var may_join: bool = end - first > 1 and end - first <= MOST_PIECES
	group.clear()
	for place in range(first, end):
		var region: int = pieces.regions[_order[place]]
		pieces.read(_order[place], _ring)
		if may_join:
			self._absorb(region)
		else:
			merged.add(_ring, region)
	for piece in range(group.count):
		if group.regions[piece] < 0:
			continue
		group.read(piece, _ring)
		merged.add(_ring, group.regions[piece])

## On a map that is mostly empty, squares far apart share a bin.
func _sort_by_square(pieces: _Polygons, size: float) -> void:
	var points: PackedFloat64Array = pieces.points
	var starts: PackedInt32Array = _starts
	var low: float = 0.0
	var high: float = 0.0
	for piece in range(pieces.count):
		var x: float = points[pieces.firsts[piece] * 3]
		low = x if piece == 0 else minf(low, x)
		high = x if piece == 0 else maxf(high, x)
	var width: int = (floori((high - low) / size) + 4) | 1
	var bin_count: int = 64
	while bin_count < pieces.count:
		bin_count *= 2
	starts.clear()
	starts.resize(bin_count + 1)
	_bins.resize(pieces.count)
	_order.resize(pieces.count)
	for piece in range(pieces.count):
		var x: float = 0.0
		var z: float = 0.0
		for at in range(pieces.firsts[piece] * 3, pieces.firsts[piece + 1] * 3, 3):
			x += points[at]
			z += points[at + 2]
		var scale: float = 1.0 / (float(pieces.firsts[piece + 1] - pieces.firsts[piece]) * size)
		_bins[piece] = (floori(z * scale) * width + floori(x * scale)) & (bin_count - 1)
		starts[_bins[piece]] += 1
	for bin in range(bin_count):
		starts[bin + 1] += starts[bin]
	for piece in range(pieces.count - 1, -1, -1):
		starts[_bins[piece]] -= 1
		_order[starts[_bins[piece]]] = piece

func _absorb(region: int) -> void:
	var group: _Polygons = _group
	var piece: int = group.count - 1
	while piece >= 0:
		if group.regions[piece] == region and self._join(piece):
			group.regions[piece] = -1
			piece = group.count
		piece -= 1
	group.add(_ring, region)

func _join(piece: int) -> bool:
	var first: int = _group.firsts[piece]
	var end: int = _group.firsts[piece + 1]
	for corner in range(_ring.count):
		for other in range(first, end):
			if not self._is_same(corner, other):
				continue
			var before: int = end - 1 if other == first else other - 1
			if not self._is_same(_ring.after(corner), before):
				continue
			_group.read(piece, _other)
			return self._join_at(corner, before - first)
	return false

func _is_same(corner: int, other: int) -> bool:
	var own: PackedFloat64Array = _ring.points
	var others: PackedFloat64Array = _group.points
	if absf(own[corner * 3] - others[other * 3]) > _ConvexParts.STRAIGHT:
		return false
	return absf(own[corner * 3 + 2] - others[other * 3 + 2]) <= _ConvexParts.STRAIGHT

## The two have the edge that starts at these corners in common.
func _join_at(corner: int, other_corner: int) -> bool:
	var ring: _Ring = _ring
	var joined: _Ring = _joined
	joined.count = 0
	if not self._add_side(ring, corner, _other, other_corner):
		return false
	if not self._add_side(_other, other_corner, ring, corner):
		return false
	joined.measure_plane()
	if maxf(joined.find_warp(ring.points, ring.count), joined.find_warp(_other.points, _other.count)) > MOST_WARP:
		return false
	ring.copy(joined.points, 0, joined.count)
	return true

## Adds a ring's corners up to the common edge, but for one there that is straight. Returns false if that turns inward.
func _add_side(ring: _Ring, edge: int, other: _Ring, other_edge: int) -> bool:
	var a: int = ring.before(edge) * 3
	var c: int = other.after(other.after(other_edge)) * 3
	var in_x: float = ring.points[edge * 3] - ring.points[a]
	var in_z: float = ring.points[edge * 3 + 2] - ring.points[a + 2]
	var out_x: float = other.points[c] - ring.points[edge * 3]
	var out_z: float = other.points[c + 2] - ring.points[edge * 3 + 2]
	var slack: float = (absf(in_x) + absf(in_z) + absf(out_x) + absf(out_z)) * _ConvexParts.STRAIGHT
	var turn: float = in_x * out_z - in_z * out_x
	if turn < -slack or (turn <= slack and in_x * out_x + in_z * out_z <= 0.0):
		return false
	var corner: int = ring.after(ring.after(edge))
	while corner != edge:
		_joined.add_from(ring.points, corner)
		corner = ring.after(corner)
	if turn > slack:
		_joined.add_from(ring.points, edge)
	return true

## Each is tried against each, so a square with more is left as it is.
const MOST_PIECES: int = 128

const RUN: int = 12

const MOST_WARP: float = 0.001
