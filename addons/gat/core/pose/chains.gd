# Built from src/core/pose/chains.ts. Edit the source and run "npm run build".
@tool
## A character's IK chains, each before any that hangs from it.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Skeleton = preload("res://addons/gat/core/pose/skeleton.gd")

var count: int = 0
## A record for each, at the frame layout's CHAIN_ offsets. It has no path: that leads down to its entry in `ends`.
var words: PackedFloat32Array = PackedFloat32Array()
var ends: PackedInt32Array = PackedInt32Array()
## By joint: the chain that turns it, times CHAIN_TURNS, plus which of that chain's joints it is. Or -1.
var turns: PackedInt32Array = PackedInt32Array()
## By joint: a bit for each chain that moves it.
var above: PackedInt32Array = PackedInt32Array()

func reset(joint_count: int) -> void:
	count = 0
	words.clear()
	ends.clear()
	turns.resize(joint_count)
	turns.fill(-1)
	above.resize(joint_count)
	above.fill(0)

func add(skeleton: _Skeleton, turned: PackedInt32Array, end: int, record: PackedFloat32Array) -> void:
	var bit: int = 1 << count
	for part in range(turned.size()):
		turns[turned[part]] = count * _FrameLayout.CHAIN_TURNS + part
	for joint in range(skeleton.count):
		var parent: int = skeleton.parents[joint]
		if joint == turned[0] or (parent >= 0 and (above[parent] & bit) != 0):
			above[joint] = above[joint] | bit
	words.append_array(record)
	ends.append(end)
	count += 1

func is_beneath(chain: int) -> bool:
	return words[chain * _FrameLayout.CHAIN_WORDS + _FrameLayout.CHAIN_IS_BENEATH] != 0.0
