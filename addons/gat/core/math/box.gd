# Built from src/core/math/box.ts. Edit the source and run "npm run build".
@tool
## A box along the axes. In an array it is a centre and a half size, which is negative for an empty one.
extends RefCounted

const _Layout = preload("res://addons/gat/data/layout.gd")

var low_x: float = 0.0
var low_y: float = 0.0
var low_z: float = 0.0
var high_x: float = 0.0
var high_y: float = 0.0
var high_z: float = 0.0

## A cube about the origin. With -INF it is empty.
func reset(half_size: float) -> void:
	low_x = -half_size
	low_y = -half_size
	low_z = -half_size
	high_x = half_size
	high_y = half_size
	high_z = half_size

func is_empty() -> bool:
	return low_x > high_x

func merge(boxes: PackedFloat32Array, index: int) -> void:
	self.merge_at(boxes, index * _Layout.BOX_WORDS)

## `at` counts words.
func merge_at(boxes: PackedFloat32Array, at: int) -> void:
	var half: int = at + _Layout.BOX_HALF_SIZE
	if boxes[half] < 0.0:
		return
	low_x = minf(low_x, boxes[at] - boxes[half])
	low_y = minf(low_y, boxes[at + 1] - boxes[half + 1])
	low_z = minf(low_z, boxes[at + 2] - boxes[half + 2])
	high_x = maxf(high_x, boxes[at] + boxes[half])
	high_y = maxf(high_y, boxes[at + 1] + boxes[half + 1])
	high_z = maxf(high_z, boxes[at + 2] + boxes[half + 2])

func write(words: PackedFloat32Array, at: int) -> void:
	var half: int = at + _Layout.BOX_HALF_SIZE
	words[at] = 0.5 * (low_x + high_x)
	words[at + 1] = 0.5 * (low_y + high_y)
	words[at + 2] = 0.5 * (low_z + high_z)
	words[half] = 0.5 * (high_x - low_x)
	words[half + 1] = 0.5 * (high_y - low_y)
	words[half + 2] = 0.5 * (high_z - low_z)

## On every side, by a share of its diagonal.
func grow(share: float) -> void:
	var x: float = high_x - low_x
	var y: float = high_y - low_y
	var z: float = high_z - low_z
	var margin: float = share * sqrt(x * x + y * y + z * z)
	low_x -= margin
	low_y -= margin
	low_z -= margin
	high_x += margin
	high_y += margin
	high_z += margin

## From the origin.
func find_farthest() -> float:
	var x: float = maxf(-low_x, high_x)
	var y: float = maxf(-low_y, high_y)
	var z: float = maxf(-low_z, high_z)
	return sqrt(x * x + y * y + z * z)

func to_aabb() -> AABB:
	return AABB(Vector3(low_x, low_y, low_z), Vector3(high_x - low_x, high_y - low_y, high_z - low_z))
