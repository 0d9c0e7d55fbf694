# Built from src/core/route/edge_crossing.ts. Edit the source and run "npm run build".
@tool
## The cheapest way from a point over an edge, along which the remaining cost is linear: as in Ferguson and Stentz's Field D*.
extends RefCounted

## Where it crosses: 0 at the first end, and 1 at the second.
var share: float = 0.0

## The ends are given from the point, each with its remaining cost. `weight` is the cost of a metre. Returns the whole cost.
func solve(ax: float, az: float, a_cost: float, bx: float, bz: float, b_cost: float, weight: float) -> float:
	var ex: float = bx - ax
	var ez: float = bz - az
	var squared: float = ex * ex + ez * ez
	var rise: float = b_cost - a_cost
	var spare: float = weight * weight * squared - rise * rise
	var share: float = 1.0 if rise < 0.0 else 0.0
	if spare > 0.0:
		share = clampf((-ax * ex - az * ez - (absf(ax * ez - az * ex) * rise) / sqrt(spare)) / squared, 0.0, 1.0)
	var x: float = ax + ex * share
	var z: float = az + ez * share
	self.share = share
	return a_cost + rise * share + weight * sqrt(x * x + z * z)
