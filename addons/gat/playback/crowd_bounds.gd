# Built from src/playback/crowd_bounds.ts. Edit the source and run "npm run build".
@tool
## A box around the whole crowd, never too small. After a bulk move it is vast until a scan, spread over frames, ends.
extends RefCounted

const _Words = preload("res://addons/gat/data/words.gd")
const _Records = preload("res://addons/gat/playback/records.gd")

## No instance seen so far stretches anything more than this.
var scale: float = 0.0
var _is_known: bool = true
var _origins: AABB = AABB()
var _scanned: int = 0
var _has_just_moved: bool = false

func include(transform: Transform3D) -> void:
	var basis: Basis = transform.basis
	_origins = AABB(transform.origin, Vector3.ZERO) if scale == 0.0 else _origins.expand(transform.origin)
	# No direction is stretched more than this, even by shear.
	var stretch: float = sqrt(basis.x.length_squared() + basis.y.length_squared() + basis.z.length_squared())
	scale = maxf(scale, maxf(stretch, 1e-9))

func forget() -> void:
	_has_just_moved = true
	_is_known = false
	scale = 0.0
	_scanned = 0

## Call once a frame. It waits a frame, so a crowd that moves in bulk every frame is never scanned.
func scan(transforms: _Records) -> void:
	var has_settled: bool = not _has_just_moved
	_has_just_moved = false
	if has_settled:
		self._scan_to(transforms, mini(transforms.count, _scanned + SCAN_STEP))

func finish_scan(transforms: _Records) -> void:
	self._scan_to(transforms, transforms.count)

func _scan_to(transforms: _Records, end: int) -> void:
	if _is_known:
		return
	for id in range(_scanned, end):
		self.include(_Words.transform_at(transforms.words, id))
	_scanned = end
	_is_known = end == transforms.count

## `reach` is how far one unscaled instance reaches from its origin.
func get_box(reach: float) -> AABB:
	return _origins.grow(reach * scale) if _is_known else AABB().grow(VAST)

const SCAN_STEP: int = 512

const VAST: float = 1000000.0
