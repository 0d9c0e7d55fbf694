# Built from src/movement/ground/region_source.ts. Edit the source and run "npm run build".
@tool
## A NavigationRegion3D. It is read from the node, since the server gives no polygons back, and lags behind.
extends "res://addons/gat/movement/ground/ground_source.gd"

const _Navigator = preload("res://addons/gat/core/navigator.gd")
const _GroundSource = preload("res://addons/gat/movement/ground/ground_source.gd")

func watch(node: Node3D) -> void:
	# ERROR: Unsupported expression: SuperKeyword
	super.watch(node)
	if not (node is NavigationRegion3D):
		return
	node.navigation_mesh_changed.connect(spoil)
	node.bake_finished.connect(spoil)

func _describe(node: Node3D, settings: _GroundSettings) -> Array:
	var region = node
	if not region.enabled or (region.navigation_layers & settings.navigation_layers) == 0:
		return []
	if region.get_navigation_map() != settings.map:
		return []
	# Another thread is filling the mesh.
	if region.is_baking() and self.is_used():
		return _description
	var mesh: NavigationMesh = region.navigation_mesh
	var count: int = 0 if mesh == null else mesh.get_polygon_count()
	return [self._find_id(mesh), count, region.travel_cost, region.use_edge_connections]

func _read(node: Node3D, _settings: _GroundSettings) -> void:
	var region = node
	self._add_mesh(region.navigation_mesh, region.global_transform, region.travel_cost, region.use_edge_connections)

func _add_mesh(mesh: NavigationMesh, place: Transform3D, cost: float, joins_edges: bool) -> void:
	if mesh == null or mesh.get_polygon_count() == 0:
		return
	var points: PackedFloat32Array = self._to_floats(mesh.get_vertices())
	# A copy of them all in one call, which the worker then joins.
	var polygons = mesh.get("polygons")
	var path: String = str(self.get_watched().get_path())
	var was_told: PackedByteArray = PackedByteArray([0])
	commands.append(func(navigator):
		var indices: PackedInt32Array = PackedInt32Array()
		for polygon in polygons:
			indices.append(polygon.size())
			indices.append_array(polygon)
		var bad_count: int = navigator.add_region(points, indices, place, cost, joins_edges)
		if bad_count == 0 or was_told[0] == 1:
			return
		was_told[0] = 1
		push_error("Cannot walk on " + str(bad_count) + " of the polygons of " + str(path) + ": a vertex is missing, is not a number, or is over 1,000 km from the origin. Bake the navigation mesh again.")
		)
