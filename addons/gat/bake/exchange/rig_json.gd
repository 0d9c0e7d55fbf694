# Built from src/bake/exchange/rig_json.ts. Edit the source and run "npm run build".
@tool
## What the writer and the reader of a rig's JSON agree on. docs/formats.md describes it.
extends RefCounted

const _Words = preload("res://addons/gat/data/words.gd")

static func digest(bytes: PackedByteArray) -> String:
	var hashing: HashingContext = HashingContext.new()
	hashing.start(HashingContext.HASH_MD5)
	if not bytes.is_empty():
		hashing.update(bytes)
	return hashing.finish().hex_encode()

## A joint's fields that are lists of numbers, each with the value that it has when left out.
static func list_joint_defaults() -> Dictionary:
	var defaults: Dictionary = {}
	defaults.set("position", PackedFloat32Array([0, 0, 0]))
	defaults.set("rotation", PackedFloat32Array([0, 0, 0, 1]))
	defaults.set("scale", PackedFloat32Array([1, 1, 1]))
	defaults.set("offset", _Words.rows_of(Transform3D.IDENTITY))
	defaults.set("skin_box", PackedFloat32Array([0, 0, 0, -1, -1, -1]))
	return defaults

const FORMAT: String = "gat-rig"

const VERSION: int = 2

## In the order of Animation.LoopMode.
const LOOP_MODES: Array[String] = ["none", "linear", "pingpong"]

## In the order of GatClip's constants.
const INTERPOLATIONS: Array[String] = ["stepped", "linear", "smooth"]
