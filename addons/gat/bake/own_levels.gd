# Built from src/bake/own_levels.ts. Edit the source and run "npm run build".
@tool
## The user's own levels of detail: the LOD sources, or else the stand-ins in the model.
extends RefCounted

const _BakeReport = preload("res://addons/gat/bake/bake_report.gd")
const _LodSource = preload("res://addons/gat/bake/lod_source.gd")
const _Origin = preload("res://addons/gat/bake/origin.gd")
const _SourceScene = preload("res://addons/gat/bake/source_scene.gd")

## The meshes of each level, the full one first.
var levels: Array[Array] = []
var _report: _BakeReport

func _init(scene: _SourceScene, options: GatBakeOptions, report: _BakeReport):
	# ERROR: Unsupported expression: SuperKeyword
	_report = report
	levels.append(scene.meshes)
	for file in options.lod_sources:
		if not report.has_failed():
			self._add_file(scene, file if _Origin.resolve(file) == "" else _Origin.resolve(file))
	if options.lod_sources.is_empty():
		for level in scene.stand_ins.list_levels(scene.meshes):
			self._add_stand_ins(level)
	if levels.size() <= options.max_lod_count:
		return
	var counts: String = "max_lod_count is " + str(options.max_lod_count) + ", and the model brings " + str(levels.size()) + " levels of detail"
	report.warn("" + str(counts) + ", so the coarsest are left out. Raise it to keep them.")
	levels.resize(options.max_lod_count)

## The triangles that a file would bring as a LOD source. 0 if it is no model.
static func count_in_file(path: String) -> int:
	var root: Node = _LodSource.instantiate(_BakeReport.new().load_source(path))
	if root == null:
		return 0
	var count: int = _count_triangles(_SourceScene.new(root, _BakeReport.new()).meshes)
	root.free()
	return count

func _add_file(scene: _SourceScene, path: String) -> void:
	var source: _LodSource = _LodSource.new(scene, _report)
	source.read(path)
	var problem: String = self._find_problem(source.meshes)
	if problem != "":
		_report.fail("its LOD source " + str(path) + " has " + str(problem) + ". List solid meshes, each coarser than the last.")
	levels.append(source.meshes)

func _add_stand_ins(meshes: Array) -> void:
	var problem: String = self._find_problem(meshes)
	if problem == "":
		levels.append(meshes)
	else:
		_report.warn("The level of detail with \"" + str((meshes[0]).name) + "\" is left out: it has " + str(problem) + ". Make it coarser.")

func _find_problem(meshes: Array) -> String:
	var count: int = self._count_triangles(meshes)
	var finer: int = self._count_triangles(levels[levels.size() - 1])
	if count == 0:
		return "no triangles to draw"
	return "" if count < finer else "" + str(count) + " triangles, and the level before it has only " + str(finer)

static func _count_triangles(meshes: Array) -> int:
	var count: int = 0
	for node in meshes:
		var mesh: Mesh = (node).mesh
		for surface in range(mesh.get_surface_count()):
			var arrays: Array = mesh.surface_get_arrays(surface)
			var corners: int = len(arrays[Mesh.ARRAY_VERTEX if arrays[Mesh.ARRAY_INDEX] == null else Mesh.ARRAY_INDEX])
			var primitive: int = _SourceScene.primitive_of(mesh, surface)
			if primitive == Mesh.PRIMITIVE_TRIANGLES:
				count += floori(corners / 3.0)
			elif primitive == Mesh.PRIMITIVE_TRIANGLE_STRIP:
				count += maxi(corners - 2, 0)
	return count
