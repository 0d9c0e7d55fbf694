# Built from src/core/play/stage.ts. Edit the source and run "npm run build".
@tool
## The data that all rules of playback work on.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _BlendTimes = preload("res://addons/gat/core/play/blend_times.gd")
const _Clips = preload("res://addons/gat/core/play/clips.gd")
const _HeldPoses = preload("res://addons/gat/core/play/held_poses.gd")
const _Masks = preload("res://addons/gat/core/play/masks.gd")
const _Players = preload("res://addons/gat/core/play/players.gd")
const _Sequences = preload("res://addons/gat/core/play/sequences.gd")

## Seconds. Moving it is all that it takes to animate the instances.
var clock: float = 0.0
var players: _Players = _Players.new()
var held: _HeldPoses = _HeldPoses.new(self.players)
var clips: _Clips = _Clips.new()
var masks: _Masks = _Masks.new()
var sequences: _Sequences = _Sequences.new()
var blend_times: _BlendTimes = _BlendTimes.new()
var easing: int = _FrameLayout.EASING_LINEAR
## The weight from which a clip of a sequence or a blend space is heard, though another is heavier.
var event_weight_threshold: float = 1.0
## -1 while speed_scale is negative. The clock itself only runs forwards.
var direction: float = 1.0
