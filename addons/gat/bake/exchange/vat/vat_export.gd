# Built from src/bake/exchange/vat/vat_export.ts. Edit the source and run "npm run build".
@tool
## The stages of saving vertex animation as textures, a mesh and sidecars.
extends RefCounted

const _VatProtocol = preload("res://addons/gat/data/vat_protocol.gd")
const _VertexFrames = preload("res://addons/gat/data/vertex_frames.gd")
const _KernelLibrary = preload("res://addons/gat/native/kernel_library.gd")
const _OpenvatLayout = preload("res://addons/gat/bake/vat/openvat_layout.gd")
const _VatAxes = preload("res://addons/gat/bake/vat/vat_axes.gd")
const _VatFiles = preload("res://addons/gat/bake/vat/vat_files.gd")
const _VatRows = preload("res://addons/gat/bake/vat/vat_rows.gd")
const _FileSet = preload("res://addons/gat/bake/exchange/file_set.gd")
const _GlbEncoder = preload("res://addons/gat/bake/exchange/glb_encoder.gd")
const _VatGrid = preload("res://addons/gat/bake/exchange/vat/vat_grid.gd")
const _VatImage = preload("res://addons/gat/bake/exchange/vat/vat_image.gd")
const _VatTexts = preload("res://addons/gat/bake/exchange/vat/vat_texts.gd")
const _VatWriter = preload("res://addons/gat/bake/exchange/vat/vat_writer.gd")

# The files' folder and the start of their names.
var _stem: String
var _format: String
var _is_openvat: bool
var _options: GatVatExportOptions
var _files: _FileSet = _FileSet.new()

func _init(path: String, options: GatVatExportOptions):
	# ERROR: Unsupported expression: SuperKeyword
	var stem: String = _VatFiles.stem_of(path)
	_stem = path.get_base_dir().path_join(path.get_file().get_basename() if stem == "" else stem)
	_format = path.get_extension().to_lower()
	_is_openvat = options.layout == GatVatExportOptions.LAYOUT_OPENVAT
	_options = options._resolve(_format == "png")

## The files that `save` writes: the mesh, the positions, and then the others.
func list_paths() -> PackedStringArray:
	var paths: PackedStringArray = PackedStringArray([self._name(".glb"), self._name("." + str(_format))])
	if _options.normals == GatVatExportOptions.NORMALS_SEPARATE:
		paths.append(self._name_normals())
	paths.append_array([self._name_sidecar(), self._name(TRACKS)])
	return paths

## Returns why it failed, or an empty string.
func save(character: GatCharacter) -> String:
	var problem: String = self._find_problem(character)
	if problem == "":
		problem = _KernelLibrary.ensure_loaded()
	if problem != "":
		return problem
	var frames: _VertexFrames = character._vertex_frames
	var grid: _VatGrid = _VatGrid.new(frames.column_count, frames.frame_count, _options)
	if grid.width * grid.height > _VatProtocol.VAT_MAX_TEXELS:
		var cause: String = "it would be " + str(grid.width) + " by " + str(grid.height) + " texels, and the limit is " + str(_VatProtocol.VAT_MAX_TEXELS) + " in all"
		return "" + str(cause) + ". Keep the normals separate, crop the rows, or bake fewer frames."
	var writer: _VatWriter = _VatWriter.new(character, grid, _options)
	var rows: _VatRows = grid.create_rows()
	# A Quick Export's EXR is upside down.
	if _options.layout == GatVatExportOptions.LAYOUT_FLEMENT and _format == "exr":
		rows.mirror(grid.height)
	var values: AABB = self._widen(writer.write(null, rows, _VatAxes.map_raw(_is_openvat), false))
	self._add_positions(writer, grid, rows, values)
	var mesh: PackedByteArray = self._encode_mesh(writer.build_mesh())
	_files.add(self._name(".glb"), mesh)
	if _options.normals == GatVatExportOptions.NORMALS_SEPARATE:
		self._add_normals(writer, grid)
	self._add_texts(character.rig, values, grid, rows)
	if writer.problem != "":
		return writer.problem
	return _GlbEncoder.FAILURE if mesh.is_empty() else _files.save()

func _find_problem(character: GatCharacter) -> String:
	if character._vertex_frames == null:
		return "the character has a skeleton. Bake its model with GatBaker.bake_vat(), and export that."
	return _options._find_problem()

## To the range that the sidecar states, which is never flat.
func _widen(box: AABB) -> AABB:
	var step: float = _OpenvatLayout.ROUNDING
	if _is_openvat:
		var low: Vector3 = (box.position / step).floor()
		var high: Vector3 = (box.end / step).ceil().max((low + Vector3.ONE))
		return AABB((low * step), ((high - low) * step))
	var least: float = minf(box.position.x, minf(box.position.y, box.position.z))
	var size: float = maxf(box.end.x, maxf(box.end.y, box.end.z)) - least
	return AABB((Vector3.ONE * least), (Vector3.ONE * (size if size > 0.0 else step)))

func _create_image(grid: _VatGrid, format: String) -> _VatImage:
	var coarse: int = _VatProtocol.VAT_SAMPLE_BYTE if format == "png" else _VatProtocol.VAT_SAMPLE_HALF
	var fine: int = _VatProtocol.VAT_SAMPLE_SHORT if format == "png" else _VatProtocol.VAT_SAMPLE_FLOAT
	return _VatImage.new(grid.width, grid.height, fine if _options.high_precision else coarse)

func _add_positions(writer: _VatWriter, grid: _VatGrid, rows: _VatRows, values: AABB) -> void:
	var image: _VatImage = self._create_image(grid, _format)
	var is_mapped: bool = _options.normalize
	writer.write(image, rows, _VatAxes.map_values(values, _is_openvat) if is_mapped else _VatAxes.map_raw(_is_openvat), false)
	if _options.normals == GatVatExportOptions.NORMALS_PACKED:
		var lower: _VatRows = grid.create_rows()
		lower.shift(grid.height >> 1, 1)
		writer.write(image, lower, _VatAxes.map_normals(true) if is_mapped else _VatAxes.map_unmapped_normals(values), true)
	_files.add(self._name("." + str(_format)), image.encode())

func _add_normals(writer: _VatWriter, grid: _VatGrid) -> void:
	var image: _VatImage = self._create_image(grid, _format if _is_openvat else "png")
	writer.write(image, grid.create_rows(), _VatAxes.map_normals(_is_openvat), true)
	_files.add(self._name_normals(), image.encode())

func _add_texts(rig: GatRig, values: AABB, grid: _VatGrid, rows: _VatRows) -> void:
	var sidecar: Dictionary = _VatTexts.describe_openvat(rig, values, _options) if _is_openvat else _VatTexts.describe_blocks(rig, values, _options, grid.marks.size(), rows.step)
	_files.add(self._name_sidecar(), _VatTexts.encode(sidecar))
	_files.add(self._name(TRACKS), _VatTexts.encode(_VatTexts.list_tracks(rig)))

func _encode_mesh(mesh: ArrayMesh) -> PackedByteArray:
	if mesh.get_surface_count() == 0:
		return PackedByteArray()
	var instance: MeshInstance3D = MeshInstance3D.new()
	instance.name = "Mesh"
	instance.mesh = mesh
	return _GlbEncoder.encode_scene(instance)

## Of a file that is called after the positions.
func _name(ending: String) -> String:
	return _stem + SUFFIXES[_options.layout] + ending

func _name_normals() -> String:
	return "" + str(_stem) + "_vnrm." + str(_format) if _is_openvat else "" + str(_stem) + "_normals.png"

func _name_sidecar() -> String:
	return "" + str(_stem) + "-remap_info.json" if _is_openvat else self._name("_info.json")

## By layout.
const SUFFIXES: Array[String] = ["_vat", "_offsets", "_positions"]

const TRACKS: String = "_tracks.json"
