# Built from src/core/math/quad.ts. Edit the source and run "npm run build".
@tool
## The numbers of a vector or a quaternion. It is a class of its own because a script cannot name itself as a type.
extends RefCounted

var x: float = 0.0
var y: float = 0.0
var z: float = 0.0
var w: float = 0.0
