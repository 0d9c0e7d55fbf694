# Built from src/playback/root_step.ts. Edit the source and run "npm run build".
@tool
## How far one instance's root has moved in the present step.
extends RefCounted

## The clock up to which it is gathered.
var time: float = 0.0
## In the space of the root's parent, and in the root's own space at the end of the step.
var offset: Vector3 = Vector3.ZERO
var local_offset: Vector3 = Vector3.ZERO
var turn: Quaternion = Quaternion.IDENTITY
