# Built from src/render/crowd_bounds.ts. Edit that file and run "npm run build".
@tool
## A box around the whole crowd, never too small. After a bulk move it is vast until a scan, spread over frames, ends.
extends RefCounted

const _Placements = preload("res://addons/gat/playback/placements.gd")

var _is_known: bool = false
var _origins: AABB = AABB()
var _scale: float = 0.0
var _scanned: int = 0
var _has_just_moved: bool = false

func include(transform: Transform3D) -> void:
	var basis: Basis = transform.basis
	self._origins = AABB(transform.origin, Vector3.ZERO) if self._scale == 0.0 else self._origins.expand(transform.origin)
	# No direction is stretched more than this, even by shear.
	var stretch: float = sqrt(basis.x.length_squared() + basis.y.length_squared() + basis.z.length_squared())
	self._scale = maxf(self._scale, maxf(stretch, 1e-9))

func forget() -> void:
	self._has_just_moved = true
	self._is_known = false
	self._scale = 0.0
	self._scanned = 0

## Call once a frame. It waits a frame, so a crowd that moves in bulk every frame is never scanned.
func scan(placements: _Placements) -> void:
	var has_settled: bool = not self._has_just_moved
	self._has_just_moved = false
	if self._is_known or not has_settled:
		return
	var end: int = mini(placements.count, self._scanned + self.SCAN_STEP)
	for id in range(self._scanned, end):
		self.include(placements.get_transform(id))
	self._scanned = end
	self._is_known = end == placements.count

## `reach` is how far one unscaled instance reaches from its origin.
func get_box(reach: float) -> AABB:
	return self._origins.grow(reach * self._scale) if self._is_known else AABB().grow(self.VAST)

const SCAN_STEP: int = 512

const VAST: float = 1000000.0
