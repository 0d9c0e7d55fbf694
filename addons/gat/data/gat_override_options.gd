# Built from src/data/gat_override_options.ts. Edit the source and run "npm run build".
@tool
@icon("res://addons/gat/icons/gat_override_options.svg")
## How [method GatMultiMeshInstance3D.play_override] lays a clip over what an instance is playing.
extends Resource
class_name GatOverrideOptions

## Which of two layers it plays on, 0 or 1. Layer 1 lies on top of layer 0. A new override replaces the one on its
## layer.
@export_range(0, 1)
var layer: int = 0
## How strongly it shows, from 0 for not at all to 1.
@export_range(0.0, 1.0)
var weight: float = 1.0
## Seconds to reach the weight. 0 cuts.
@export_range(0.0, 2.0, 0.01, "or_greater", "suffix:s")
var fade_in_time: float = 0.15
## Seconds to fade out, ending with the clip. 0 cuts.
@export_range(0.0, 2.0, 0.01, "or_greater", "suffix:s")
var fade_out_time: float = 0.15
## Plays until it is stopped. Otherwise it plays once, even if the clip itself loops.
@export
var loop: bool = false
## Adds the clip's difference from the rest pose, as [AnimationNodeAdd2] does, in place of replacing the pose.
@export
var additive: bool = false
## How fast it plays. A negative speed plays backwards from the end.
@export
var speed: float = 1.0
## Which part of the body it moves, as weights from 0 to 1 by joint name. Each holds for that joint and all below it,
## down to the next one that is named. While empty, the mask is the joints that the clip moves: [member GatClip.mask].
@export
var mask: Dictionary = {}
