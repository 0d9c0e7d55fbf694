# Built from src/render/paint/region_brightness.ts. Edit the source and run "npm run build".
@tool
## How bright a region usually is on the model: the median by area. That is where it shows an instance's colour unchanged.
extends RefCounted

# Each is a brightness and an area.
var _samples: PackedVector2Array = PackedVector2Array()
var _total: float = 0.0

func add(brightness: float, area: float) -> void:
	if area <= 0.0:
		return
	_samples.append(Vector2(brightness, area))
	_total += area

## `otherwise` is for a region that no sample fell in.
func find_median(otherwise: float) -> float:
	_samples.sort()
	var below: float = 0.0
	for sample in _samples:
		below += sample.y
		if below >= _total / 2.0:
			return sample.x
	return otherwise
