# Built from src/data/vertex_frames.ts. Edit the source and run "npm run build".
@tool
## What a character with no skeleton stores: where each vertex is in each frame. layout.ts gives the bytes.
extends Resource

## A vertex has its column's number, from 1, in CUSTOM1.
@export_storage
var column_count: int = 0
@export_storage
var frame_count: int = 0
@export_storage
var record_words: int = 0
## The box that holds every offset.
@export_storage
var offset_range: AABB = AABB()
@export_storage
var bytes: PackedByteArray = PackedByteArray()

## 512 MiB, which is within what any device allows one texture.
const MAX_BYTES: int = 536870912

## A frame's number reaches the vertex shader as a float, on Compatibility one of 21 bits.
const MAX_FRAMES: int = 1048576

## A column's number is a float too.
const MAX_COLUMNS: int = 16777215

## The only joint of such a character's rig.
const JOINT: String = "root"
