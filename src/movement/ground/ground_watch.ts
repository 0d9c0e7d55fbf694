import { _Navigator } from '../../core/navigator';
import { _Stepper } from '../stepper';
import { _ColliderSource } from './collider_source';
import { _GridRegionSource } from './grid_region_source';
import { _GroundNotes } from './ground_notes';
import { _GroundSettings } from './ground_settings';
import { _HeightImage } from './height_image';
import { _ObstacleSource } from './obstacle_source';
import { _RegionSource } from './region_source';
import { _ShapeReader } from './shape_reader';
import { _SourceList } from './source_list';

/** Keeps a navigator's ground like the scene. It searches the tree once, and from then on hears of the nodes that come and go. */
export class _GroundWatch extends RefCounted {
  settings: _GroundSettings = new _GroundSettings();
  _tree_id: int = 0;
  _regions: _SourceList = new _SourceList(_GroundWatch.TURNS);
  _obstacles: _SourceList = new _SourceList(_GroundWatch.TURNS);
  _colliders: _SourceList = new _SourceList(_GroundWatch.COLLIDER_TURNS);
  _shapes: _ShapeReader = new _ShapeReader();
  _image: _HeightImage = new _HeightImage();
  // Sets of ids.
  _links: Dictionary<int, boolean> = {};
  _bodies: Dictionary<int, boolean> = {};
  _margin: float = 0.0;
  _reach: float = 0.0;
  _map_version: int = -1;
  // What has changed since the last command was posted.
  _has_new_regions: boolean = false;
  _has_new_obstacles: boolean = false;
  _has_new_surfaces: boolean = false;
  _has_new_notes: boolean = false;
  _told: Dictionary<string, boolean> = {};

  /** Call before each step. It posts a rebuild if anything has changed. Outside the tree, the ground stays as it was. */
  update(node: Node3D, stepper: _Stepper): void {
    if (!node.is_inside_tree()) return;
    this._look(node);
    this._post(stepper);
    if (!this._has_new_notes || Engine.is_editor_hint()) return;
    this._has_new_notes = false;
    for (const note of this._list_notes()) {
      if (!this._told.has(note)) push_warning(note);
      this._told.set(note, true);
    }
  }

  /** Reads every node again at the next update. */
  refresh(): void {
    this._regions.hurry(true);
    this._obstacles.hurry(true);
    this._colliders.hurry(true);
  }

  refresh_height_map(): void {
    this._image.spoil();
  }

  list_warnings(node: Node3D): PackedStringArray {
    if (!node.is_inside_tree()) return PackedStringArray();
    this._look(node);
    return this._list_notes();
  }

  /** The round obstacles that are not cut out of the ground. */
  list_bodies(): NavigationObstacle3D[] {
    const bodies: NavigationObstacle3D[] = [];
    for (const id of this._bodies.keys()) bodies.append(instance_from_id(id) as NavigationObstacle3D);
    return bodies;
  }

  _list_notes(): PackedStringArray {
    const notes: PackedStringArray = _GroundNotes.list(
      this.settings,
      this._regions,
      this._obstacles,
      this._links.keys(),
    );
    if (this._image.problem !== '') notes.append(this._image.problem);
    return notes;
  }

  _look(node: Node3D): void {
    const settings: _GroundSettings = this.settings;
    if (this._tree_id === 0) this._search(node.get_tree());
    this._follow_world(node.get_world_3d() as World3D);
    if (this._regions.look(settings)) {
      const had_mesh: boolean = settings.has_mesh;
      settings.has_mesh = !this._regions.list_commands(false).is_empty();
      this._has_new_regions = true;
      if (had_mesh !== settings.has_mesh) this._obstacles.hurry(false);
      // A new bake most likely follows a change of the colliders, and a GridMap tells of none.
      this._colliders.hurry(false);
      for (const source of this._colliders.sources.values())
        if (source.get_watched().is_class('GridMap')) source.spoil();
    }
    if (this._obstacles.look(settings)) this._has_new_obstacles = true;
    if (this._colliders.look(settings)) {
      this._has_new_surfaces = true;
      this._shapes.forget_faces();
    }
    if (this._image.look(settings) || this._reach !== settings.surface_reach) this._has_new_surfaces = true;
    this._reach = settings.surface_reach;
  }

  _follow_world(world: World3D): void {
    const map: RID = world.navigation_map;
    if (world.get_instance_id() !== this.settings.world_id) this.refresh();
    this.settings.world_id = world.get_instance_id();
    this.settings.map = map;
    const joins: boolean = NavigationServer3D.map_get_use_edge_connections(map);
    const margin: float = joins ? NavigationServer3D.map_get_edge_connection_margin(map) : 0.0;
    if (margin !== this._margin) this._has_new_regions = true;
    this._margin = margin;
    const version: int = NavigationServer3D.map_get_iteration_id(map);
    if (version !== this._map_version) this._has_new_notes = true;
    this._map_version = version;
  }

  _post(stepper: _Stepper): void {
    const needs_cells: boolean = this._has_new_regions || (this._has_new_obstacles && this.settings.has_mesh);
    if (needs_cells || this._has_new_obstacles || this._has_new_surfaces) this._has_new_notes = true;
    const navigator: _Navigator = stepper.navigator;
    const reach: float = this._reach;
    const margin: float = this._margin;
    const may_warn: boolean = this._has_new_regions;
    const commands: Callable[] = [];
    if (this._has_new_regions) {
      commands.append((_same: _Navigator) => navigator.clear_regions());
      commands.append_array(this._regions.list_commands(true));
    }
    if (this._has_new_obstacles) {
      commands.append((_same: _Navigator) => navigator.clear_obstacles());
      commands.append_array(this._obstacles.list_commands(true));
    }
    if (this._has_new_surfaces) {
      commands.append((_same: _Navigator) => navigator.clear_surfaces(reach));
      commands.append_array(this._colliders.list_commands(false));
      commands.append_array(this._image.commands);
      if (!needs_cells) commands.append((_same: _Navigator) => navigator.build_surfaces());
    }
    this._has_new_regions = false;
    this._has_new_obstacles = false;
    this._has_new_surfaces = false;
    if (commands.is_empty()) return;
    stepper.post(() => {
      for (const command of commands) command.call(navigator);
      const tangled_count: int = needs_cells ? navigator.build_ground(margin) : 0;
      if (tangled_count === 0 || !may_warn) return;
      push_warning(
        `Crowds cannot use all of ${tangled_count} polygons of the navigation mesh, whose edges cross. List each polygon's vertices in order around it.`,
      );
    });
  }

  _search(tree: SceneTree): void {
    this._tree_id = tree.get_instance_id();
    tree.node_added.connect(this._add);
    tree.node_removed.connect(this._remove);
    for (const kind of _GroundWatch.KINDS)
      for (const node of tree.root.find_children('*', kind, true, false)) this._add(node);
  }

  _add(added: Node): void {
    if (!(added instanceof Node3D) || !added.is_inside_tree()) return;
    const node = added as Node3D;
    const is_grid: boolean = node.is_class('GridMap');
    if (node.is_class('AnimatableBody3D')) return;
    if (is_grid) this._regions.add(node, new _GridRegionSource());
    if (is_grid || node.is_class('StaticBody3D') || node.is_class('CSGShape3D'))
      this._colliders.add(node, new _ColliderSource(this._shapes));
    else if (node.is_class('NavigationRegion3D')) this._regions.add(node, new _RegionSource());
    else if (node.is_class('NavigationObstacle3D')) this._obstacles.add(node, new _ObstacleSource(this._bodies));
    else if (node.is_class('NavigationLink3D')) this._links.set(node.get_instance_id(), true);
    if (node.is_class('NavigationRegion3D') || node.is_class('NavigationLink3D')) this._has_new_notes = true;
  }

  _remove(node: Node): void {
    if (!(node instanceof Node3D)) return;
    const id: int = node.get_instance_id();
    this._regions.remove(id);
    this._obstacles.remove(id);
    this._colliders.remove(id);
    this._links.erase(id);
    this._bodies.erase(id);
  }
}

export namespace _GroundWatch {
  /** How many regions, how many obstacles, and how many colliders are looked at in a step. */
  export const TURNS: int = 64;
  export const COLLIDER_TURNS: int = 16;
  export const KINDS: string[] = [
    'NavigationRegion3D',
    'NavigationObstacle3D',
    'NavigationLink3D',
    'StaticBody3D',
    'CSGShape3D',
    'GridMap',
  ];
}
