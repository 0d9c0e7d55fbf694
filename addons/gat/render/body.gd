# Built from src/render/body.ts. Edit the source and run "npm run build".
@tool
## Something that is listed and drawn on its own: the character, or one attachment.
extends RefCounted

## Finest first, and how far each lies from the first, in metres.
var meshes: Array[ArrayMesh] = []
var errors: PackedFloat32Array = PackedFloat32Array()
## It is drawn for an instance whose attachment switches, masked by `bit`, equal `shown_when`.
var bit: int = 0
var shown_when: int = 0
var first_list: int = 0
