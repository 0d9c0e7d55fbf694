# Built from src/core/steer/padding.ts. Edit the source and run "npm run build".
@tool
## A cache line's worth of nothing. Between two lanes' objects, it keeps their threads from writing to one line.
extends RefCounted

var a: float = 0.0
var b: float = 0.0
var c: float = 0.0
var d: float = 0.0
var e: float = 0.0
var f: float = 0.0
var g: float = 0.0
var h: float = 0.0
