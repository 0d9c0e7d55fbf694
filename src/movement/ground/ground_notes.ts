import { _GroundSettings } from './ground_settings';
import { _SourceList } from './source_list';

/** Names what a scene has that crowds cannot follow, and what to do about it. */
export class _GroundNotes extends RefCounted {
  static list(
    settings: _GroundSettings,
    regions: _SourceList,
    obstacles: _SourceList,
    link_ids: unknown[],
  ): PackedStringArray {
    const notes: PackedStringArray = PackedStringArray();
    const empty_regions: Node[] = [];
    let has_grid: boolean = false;
    for (const source of regions.sources.values()) {
      const region: Node3D = source.get_watched();
      if (!(region instanceof NavigationRegion3D)) has_grid = has_grid || (region.get('bake_navigation') as boolean);
      else if (source.is_used() && !region.is_baking()) empty_regions.append(region);
      if (region instanceof NavigationRegion3D && source.is_used() && region.enter_cost > 0.0)
        notes.append(`Crowds ignore the Enter Cost of ${region.name}. Raise its Travel Cost instead.`);
    }
    if (!settings.has_mesh && !empty_regions.is_empty()) {
      notes.append(
        `${_GroundNotes.list_names(empty_regions)}: the navigation mesh is empty, so crowds walk on a plane. Select the region, and click Bake NavigationMesh.`,
      );
    }
    const outlines: Node[] = [];
    if (!settings.has_mesh)
      for (const source of obstacles.sources.values())
        if (!source.commands.is_empty()) outlines.append(source.get_watched());
    if (!outlines.is_empty()) {
      notes.append(
        `${_GroundNotes.list_names(outlines)}: crowds walk through an obstacle's outline while there is no navigation mesh. Add a NavigationRegion3D, and bake it.`,
      );
    }
    const links: Node[] = [];
    for (const id of link_ids) {
      const link = instance_from_id(id as int) as NavigationLink3D;
      const is_on: boolean = link.enabled && (link.navigation_layers & settings.navigation_layers) !== 0;
      if (is_on && link.get_navigation_map() === settings.map) links.append(link);
    }
    if (!links.is_empty()) {
      notes.append(
        `${_GroundNotes.list_names(links)}: crowds do not follow a NavigationLink3D. Join its ends with a region, or put it on a navigation layer that crowds do not use.`,
      );
    }
    if (!has_grid && _GroundNotes.has_bare_region(settings)) {
      notes.append(
        'Crowds cannot read a region that was made on the NavigationServer3D. Use a NavigationRegion3D, or put it on a navigation layer that crowds do not use.',
      );
    }
    return notes;
  }

  static list_names(nodes: Node[]): string {
    return nodes.size() === 1 ? str(nodes[0].name) : `${nodes[0].name} and ${nodes.size() - 1} more`;
  }

  static has_bare_region(settings: _GroundSettings): boolean {
    if (!settings.map.is_valid()) return false;
    for (const region of NavigationServer3D.map_get_regions(settings.map)) {
      if (NavigationServer3D.region_get_owner_id(region) !== 0 || !NavigationServer3D.region_get_enabled(region))
        continue;
      if ((NavigationServer3D.region_get_navigation_layers(region) & settings.navigation_layers) !== 0) return true;
    }
    return false;
  }
}
