# Built from src/movement/ground/grid_region_source.ts. Edit the source and run "npm run build".
@tool
## A GridMap with Bake Navigation on, which makes a region of each of its cells.
extends "res://addons/gat/movement/ground/region_source.gd"

const _GridItems = preload("res://addons/gat/movement/ground/grid_items.gd")
const _RegionSource = preload("res://addons/gat/movement/ground/region_source.gd")

func _describe(node: Node3D, settings: _GroundSettings) -> Array:
	if not (node.get("bake_navigation")) or node.get("mesh_library") == null:
		return []
	var own_map = node.call("get_navigation_map")
	var map: RID = own_map if own_map.is_valid() else (node.get_world_3d()).navigation_map
	return [self._find_id(node.get("mesh_library"))] if map == settings.map else []

func _read(node: Node3D, settings: _GroundSettings) -> void:
	var library = node.get("mesh_library")
	var grid: _GridItems = _GridItems.new(node)
	for cell in range(grid.items.size()):
		var item: int = grid.items[cell]
		if (library.get_item_navigation_layers(item) & settings.navigation_layers) == 0:
			continue
		var place: Transform3D = (grid.places[cell] * library.get_item_navigation_mesh_transform(item))
		self._add_mesh(library.get_item_navigation_mesh(item), place, 1.0, true)
