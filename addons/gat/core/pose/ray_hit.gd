# Built from src/core/pose/ray_hit.ts. Edit the source and run "npm run build".
@tool
## The nearest hit so far.
extends RefCounted

## -1 for none.
var id: int = -1
## -1 for a capsule.
var joint: int = -1
## Of the ray's length.
var share: float = INF

func reset() -> void:
	id = -1
	joint = -1
	share = INF

## Of two hits that are equally near, the lower id wins, whatever order the index lists them in.
func offer(new_id: int, new_joint: int, new_share: float) -> void:
	if not (new_share < share or (new_share == share and new_id < id)):
		return
	id = new_id
	joint = new_joint
	share = new_share
