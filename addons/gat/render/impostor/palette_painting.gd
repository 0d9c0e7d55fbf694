# Built from src/render/impostor/palette_painting.ts. Edit the source and run "npm run build".
@tool
## A palette for one model in one set of materials, painted once on a worker. Crowds that look alike share it.
extends RefCounted

const _DressLayout = preload("res://addons/gat/data/dress_layout.gd")
const _Job = preload("res://addons/gat/render/impostor/job.gd")
const _ImpostorModel = preload("res://addons/gat/render/impostor/model.gd")
const _PaletteAlbedo = preload("res://addons/gat/render/impostor/palette_albedo.gd")
const _PalettePixels = preload("res://addons/gat/render/impostor/palette_pixels.gd")
const _PalettePlanes = preload("res://addons/gat/render/impostor/palette_planes.gd")
const _PaletteSamples = preload("res://addons/gat/render/impostor/palette_samples.gd")
const _PaletteSurface = preload("res://addons/gat/render/impostor/palette_surface.gd")
const _PaletteVerdict = preload("res://addons/gat/render/impostor/palette_verdict.gd")

## The palettes that hold it. The last calls `abandon`.
var users: int = 0
# The results, once `advance` has returned true. With a problem there are no others.
var problem: String = ""
var texture: ImageTexture = null
var lines: int = 0
var cover: PackedByteArray = PackedByteArray()
var sides: PackedInt32Array = PackedInt32Array()
var defines: PackedStringArray = PackedStringArray()
var render_modes: PackedStringArray = PackedStringArray()
var casts_shadows: bool = true
var _model: _ImpostorModel
var _surfaces: Array[_PaletteSurface]
# The textures that no earlier painting has sampled.
var _unsampled: Dictionary = Dictionary()
var _job: _Job = null
var _is_done: bool = false
# The worker's. Each step is called until it returns true.
var _steps: Array[Callable] = []
var _planes: _PalettePlanes = null
var _next_place: int = 0
var _image: Image = null
# For each surface, in square texels: all of it, what is see-through, and what only some texture variants cut out.
var _areas: PackedFloat32Array = PackedFloat32Array()
var _veils: PackedFloat32Array = PackedFloat32Array()
var _disputes: PackedFloat32Array = PackedFloat32Array()

func _init(model: _ImpostorModel, surfaces: Array[_PaletteSurface]):
	# ERROR: Unsupported expression: SuperKeyword
	_model = model
	_surfaces = surfaces
	for surface in surfaces:
		sides.append(surface.side)
		for samples in surface.samples:
			if samples.pixels != null:
				_unsampled.set(samples, samples.pixels)

## Call each frame until it returns true. It reads one texture back in each call, so that no frame stalls for long.
func advance() -> bool:
	if _is_done:
		return true
	if _job != null:
		if _job.is_done():
			self._finish()
		return _is_done
	for pixels in _unsampled.values():
		if pixels.is_read:
			continue
		pixels.read()
		return false
	_steps.append(_plan)
	_job = _Job.new(_take_step)
	return false

func abandon() -> void:
	if _job != null:
		_job.stop()

func _finish() -> void:
	_is_done = true
	if _image != null:
		texture = ImageTexture.create_from_image(_image)
	_image = null
	_planes = null
	for samples in _unsampled.keys():
		if samples.is_whole:
			samples.pixels = null
	_unsampled.clear()

func _take_step() -> bool:
	if _steps[0].call():
		_steps.pop_front()
	return _steps.is_empty() or problem != ""

func _plan() -> bool:
	var members: Array[PackedInt32Array] = []
	for _surface in _surfaces:
		members.append(PackedInt32Array())
	for swatch in range(1, _model.swatch_count):
		members[_model.swatch_surfaces[swatch]].append(swatch)
	for index in range(members.size()):
		for samples in _surfaces[index].samples:
			_steps.append(_sample.bind(samples, _surfaces[index].material_name, members[index]))
		_steps.append(_paint.bind(index, members[index]))
	_steps.append(_conclude)
	_planes = _PalettePlanes.new(_model, _surfaces)
	cover.resize(_model.swatch_count)
	for sums in [_areas, _veils, _disputes]:
		sums.resize(members.size())
	return true

func _sample(samples: _PaletteSamples, name: String, swatches: PackedInt32Array) -> bool:
	if _unsampled.has(samples) and not samples.fill(_unsampled.get(samples), _model, swatches):
		return false
	if not samples.is_readable:
		problem = _PaletteVerdict.blame(name, _PaletteVerdict.UNREADABLE)
	return true

func _paint(index: int, swatches: PackedInt32Array) -> bool:
	var surface: _PaletteSurface = _surfaces[index]
	var variants: Array[_PaletteAlbedo] = []
	for variant in range(mini(surface.albedos.size(), _DressLayout.MAX_TEXTURE_VARIANTS)):
		variants.append(_PaletteAlbedo.new(_model, surface, variant))
	var end: int = mini(_next_place + _PaletteSamples.SWATCHES_A_STEP, swatches.size())
	for place in range(_next_place, end):
		self._paint_swatch(index, variants, swatches[place], place)
	_next_place = end if end < swatches.size() else 0
	return _next_place == 0

func _paint_swatch(index: int, variants: Array[_PaletteAlbedo], swatch: int, place: int) -> void:
	var planes: _PalettePlanes = _planes
	planes.write_traits(_surfaces[index], swatch, place)
	var opacity: float = 0.0
	var veil: float = 0.0
	var dispute: float = 0.0
	for variant in range(variants.size()):
		var measured: _PaletteAlbedo = variants[variant]
		measured.measure(swatch, place)
		planes.write_albedo(measured, swatch, variant)
		opacity += measured.opacity
		veil = maxf(veil, float(measured.is_veil))
		dispute = maxf(dispute, absf(measured.opacity - variants[0].opacity))
	cover[swatch] = clampi(roundi((255.0 * opacity) / variants.size()), 0, 255)
	var area: float = _model.swatch_areas[swatch]
	_areas[index] += area
	_veils[index] += area * veil
	_disputes[index] += area * dispute

func _conclude() -> bool:
	var planes: _PalettePlanes = _planes
	self._judge(_disputes, _PaletteVerdict.UNLIKE_HOLES)
	self._judge(_veils, _PaletteVerdict.SEE_THROUGH)
	if problem != "":
		return true
	self._choose_settings(planes.is_unshaded)
	defines = planes.defines
	lines = planes.lines
	_image = planes.create_image()
	return true

## Names the surface with the most of a flaw, if the model has too much of it.
func _judge(flawed: PackedFloat32Array, fault: String) -> void:
	var excess: float = 0.0
	var worst: int = 0
	for index in range(flawed.size()):
		excess += flawed[index] - _areas[index] * MOST_FLAWED
		if flawed[index] > flawed[worst]:
			worst = index
	if excess > 0.0:
		problem = _PaletteVerdict.blame(_surfaces[worst].material_name, fault)

## What an impostor has only once goes by the larger part of the model.
func _choose_settings(is_unshaded: bool) -> void:
	var largest: float = -1.0
	var casting: float = 0.0
	for index in range(_surfaces.size()):
		var surface: _PaletteSurface = _surfaces[index]
		casting += _areas[index] if surface.casts_shadows else -_areas[index]
		if _areas[index] <= largest or surface.is_unshaded != is_unshaded:
			continue
		largest = _areas[index]
		render_modes = surface.render_modes
	casts_shadows = casting >= 0.0

## The share of a model that may be only nearly right, such as a visor that is dithered.
const MOST_FLAWED: float = 0.1
