# Built from src/movement/ground/ground_notes.ts. Edit the source and run "npm run build".
@tool
## Names what a scene has that crowds cannot follow, and what to do about it.
extends RefCounted

const _GroundSettings = preload("res://addons/gat/movement/ground/ground_settings.gd")
const _SourceList = preload("res://addons/gat/movement/ground/source_list.gd")

static func list(settings: _GroundSettings, regions: _SourceList, obstacles: _SourceList, link_ids: Array) -> PackedStringArray:
	var notes: PackedStringArray = PackedStringArray()
	var empty_regions: Array[Node] = []
	var has_grid: bool = false
	for source in regions.sources.values():
		var region: Node3D = source.get_watched()
		if not (region is NavigationRegion3D):
			has_grid = has_grid or (region.get("bake_navigation"))
		elif source.is_used() and not region.is_baking():
			empty_regions.append(region)
		if region is NavigationRegion3D and source.is_used() and region.enter_cost > 0.0:
			notes.append("Crowds ignore the Enter Cost of " + str(region.name) + ". Raise its Travel Cost instead.")
	if not settings.has_mesh and not empty_regions.is_empty():
		notes.append("" + str(list_names(empty_regions)) + ": the navigation mesh is empty, so crowds walk on a plane. Select the region, and click Bake NavigationMesh.")
	var outlines: Array[Node] = []
	if not settings.has_mesh:
		for source in obstacles.sources.values():
			if not source.commands.is_empty():
				outlines.append(source.get_watched())
	if not outlines.is_empty():
		notes.append("" + str(list_names(outlines)) + ": crowds walk through an obstacle's outline while there is no navigation mesh. Add a NavigationRegion3D, and bake it.")
	var links: Array[Node] = []
	for id in link_ids:
		var link = instance_from_id(id)
		var is_on: bool = link.enabled and (link.navigation_layers & settings.navigation_layers) != 0
		if is_on and link.get_navigation_map() == settings.map:
			links.append(link)
	if not links.is_empty():
		notes.append("" + str(list_names(links)) + ": crowds do not follow a NavigationLink3D. Join its ends with a region, or put it on a navigation layer that crowds do not use.")
	if not has_grid and has_bare_region(settings):
		notes.append("Crowds cannot read a region that was made on the NavigationServer3D. Use a NavigationRegion3D, or put it on a navigation layer that crowds do not use.")
	return notes

static func list_names(nodes: Array[Node]) -> String:
	return str(nodes[0].name) if nodes.size() == 1 else "" + str(nodes[0].name) + " and " + str(nodes.size() - 1) + " more"

static func has_bare_region(settings: _GroundSettings) -> bool:
	if not settings.map.is_valid():
		return false
	for region in NavigationServer3D.map_get_regions(settings.map):
		if NavigationServer3D.region_get_owner_id(region) != 0 or not NavigationServer3D.region_get_enabled(region):
			continue
		if (NavigationServer3D.region_get_navigation_layers(region) & settings.navigation_layers) != 0:
			return true
	return false
