# Built from src/core/space/glide.ts. Edit the source and run "npm run build".
@tool
## How far back towards the previous step of a navigation each instance is drawn. A large crowd takes a step's moves a few
## ids in each frame, so an instance's glide starts the later the higher its id. shaders/parts/instances.inc does the same.
extends RefCounted

## That of instance 0: 1 at the start of its glide, and 0 at the end.
var lag: float = 0.0
## What each further id adds.
var slope: float = 0.0
## From this id on, instances are still ending the step before.
var first_waiting: int = self.NONE_WAITING
## No instance is drawn farther than this from where it stands, in the crowd's units.
var reach: float = 0.0

func reset() -> void:
	lag = 0.0
	slope = 0.0
	first_waiting = NONE_WAITING
	reach = 0.0

## `extra` is added to it, for a frame that is drawn between physics ticks.
func find_lag(id: int, extra: float) -> float:
	return minf(1.0, lag + extra + float(id) * slope - (1.0 if id >= first_waiting else 0.0))

## Above every id, and exact as a 32-bit float.
const NONE_WAITING: int = 16777216
