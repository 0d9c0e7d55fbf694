# Built from src/bake/vat/vat_import.ts. Edit the source and run "npm run build".
@tool
## The stages of importing a vertex animation texture. Each gives up once the report has a failure.
extends RefCounted

const _VatProtocol = preload("res://addons/gat/data/vat_protocol.gd")
const _BakeReport = preload("res://addons/gat/bake/bake_report.gd")
const _Origin = preload("res://addons/gat/bake/origin.gd")
const _ScenePose = preload("res://addons/gat/bake/scene/scene_pose.gd")
const _SourceScene = preload("res://addons/gat/bake/source_scene.gd")
const _BlockLayout = preload("res://addons/gat/bake/vat/block_layout.gd")
const _FrameStore = preload("res://addons/gat/bake/vat/frame_store.gd")
const _OpenvatLayout = preload("res://addons/gat/bake/vat/openvat_layout.gd")
const _VatBuilder = preload("res://addons/gat/bake/vat/vat_builder.gd")
const _VatFiles = preload("res://addons/gat/bake/vat/vat_files.gd")
const _VatLookup = preload("res://addons/gat/bake/vat/vat_lookup.gd")
const _VatReading = preload("res://addons/gat/bake/vat/vat_reading.gd")
const _VatSidecar = preload("res://addons/gat/bake/vat/vat_sidecar.gd")
const _VatTexture = preload("res://addons/gat/bake/vat/vat_texture.gd")

var _path: String
var _builder: _VatBuilder
var _options: GatVatOptions
var _report: _BakeReport

func _init(positions_path: String, options: GatVatOptions, report: _BakeReport):
	# ERROR: Unsupported expression: SuperKeyword
	_path = _Origin.resolve(positions_path)
	_builder = _VatBuilder.new(options, report)
	_options = options
	_report = report

## `root` is the mesh's scene.
func build(root: Node) -> GatCharacter:
	var list: String = _VatFiles.choose(_options.tracks_path, _VatFiles.find_tracks(_path))
	var texts: PackedStringArray = PackedStringArray([list, _VatFiles.find_sidecar(_path)])
	var sidecar: _VatSidecar = _VatSidecar.new(texts, _options, _report)
	self._read_model(root, sidecar)
	_report.note_progress(0.0, "Reading the textures")
	var reading: _VatReading = null if _report.has_failed() else self._detect(sidecar)
	if reading == null or _report.has_failed():
		return null
	sidecar.list.fit(reading.frame_count, sidecar.options.frame_rate)
	if _report.has_failed():
		return null
	_builder.cut_tracks(sidecar.list.tracks)
	var store: _FrameStore = _builder.create_store(reading.frame_count)
	for first in range(0, reading.frame_count, store.get_chunk_size()):
		if _report.has_failed():
			break
		var end: int = mini(first + store.get_chunk_size(), reading.frame_count)
		store.add(reading.create_request(_VatProtocol.VAT_READ_TEXELS, PackedInt32Array(range(first, end))), end - first)
	return _builder.finish(store)

## Offsets are from the first frame. Where the mesh is the animated source itself, that is where its clip starts.
func _read_model(root: Node, sidecar: _VatSidecar) -> void:
	var scene: _SourceScene = _builder.open_scene(root)
	if scene.meshes.is_empty():
		_report.fail("its mesh file has no mesh. Pass the one that the exporter made.")
	for track in sidecar.list.tracks:
		var index: int = scene._clip_names.find(track.name)
		if track.first == 0 and index >= 0:
			_ScenePose.new(scene._clips[index].animation, scene._clips[index]._root).apply(0.0)
	_builder.model.add_scene(scene)

func _detect(sidecar: _VatSidecar) -> _VatReading:
	var positions: _VatTexture = _VatTexture.new(_path, _report)
	if _report.has_failed():
		return null
	var lookup: _VatLookup = _VatLookup.new(_builder.model, positions)
	if lookup.marks.is_empty():
		var cause: String = "no UV set of the mesh points at its " + str(positions.width) + " columns, and the mesh has " + str(_builder.model.vertex_count) + " vertices"
		_report.fail("" + str(cause) + ". Use the mesh of the same export, with all its UV maps.")
		return null
	if lookup.is_by_order:
		_report.warn("The mesh has no lookup UV, so its vertices take the columns in order.")
	var reading: _VatReading = _VatReading.new(_builder.model, lookup.slots, positions)
	reading.normals = self._read_normals(positions)
	if _report.has_failed():
		return null
	if lookup.is_openvat:
		_OpenvatLayout.detect(reading, lookup.marks, sidecar, _report)
	else:
		_BlockLayout.new(reading, lookup.marks, sidecar, _report).detect()
	if _options.recompute_normals:
		reading.normals = null
	if reading.normals != null and not _report.has_failed():
		self._check_normals(reading, not lookup.is_openvat)
	return reading

func _read_normals(positions: _VatTexture) -> _VatTexture:
	var named: String = _options.normals_path
	var path: String = _VatFiles.choose(named, _VatFiles.find_normals(_path))
	if path == "":
		return null
	var normals: _VatTexture = _VatTexture.new(path, _report)
	if normals.width == positions.width and normals.height == positions.height:
		return normals
	var cause: String = "" + str(normals.name) + " is " + str(normals.width) + " by " + str(normals.height) + ", and the positions are " + str(positions.width) + " by " + str(positions.height)
	if named != "":
		_report.fail("" + str(cause) + ". Set normals_path to the normals of the same export.")
	else:
		_report.warn("Normals are worked out from the triangles: " + str(cause) + ".")
	return null

## Turns the normals the way up that agrees with the triangles, and drops them if they are bad either way.
func _check_normals(reading: _VatReading, may_be_mirrored: bool) -> void:
	var normals: _VatTexture = reading.normals
	var measures: PackedFloat64Array = reading.judge()
	if may_be_mirrored:
		reading.normal_rows.mirror(normals.height)
		var mirrored: PackedFloat64Array = reading.judge()
		if mirrored[_VatProtocol.VAT_NORMAL_AGREEMENT] > measures[_VatProtocol.VAT_NORMAL_AGREEMENT]:
			measures = mirrored
		else:
			reading.normal_rows.mirror(normals.height)
	var cause: String = ""
	if measures[_VatProtocol.VAT_NORMAL_LENGTH_ERROR] > MOST_LENGTH_ERROR:
		cause = "are not of length 1, as when a view transform was applied"
	elif measures[_VatProtocol.VAT_NORMAL_AGREEMENT] < LEAST_AGREEMENT:
		cause = "do not face their way"
	if cause == "":
		return
	_report.warn("Normals are worked out from the triangles: those in " + str(normals.name) + " " + str(cause) + ".")
	reading.normals = null

const MOST_LENGTH_ERROR: float = 0.05

## The mean cosine between stored normals and the triangles'.
const LEAST_AGREEMENT: float = 0.8
