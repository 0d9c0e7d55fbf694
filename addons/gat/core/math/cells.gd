# Built from src/core/math/cells.ts. Edit the source and run "npm run build".
@tool
## The numbers of a transform, named by row and then by column. Column w is the origin.
extends RefCounted

var xx: float = 1.0
var xy: float = 0.0
var xz: float = 0.0
var xw: float = 0.0
var yx: float = 0.0
var yy: float = 1.0
var yz: float = 0.0
var yw: float = 0.0
var zx: float = 0.0
var zy: float = 0.0
var zz: float = 1.0
var zw: float = 0.0
