import { _Format } from '../../data/format';
import { _DensityMap } from './density_map';
import { _ExclusionZones } from './exclusion_zones';
import { _Facing } from './facing';
import { _PlaceFilter } from './place_filter';
import { _Scatter } from './scatter';

/**
 * Decides where the instances of a [GatMultiMeshInstance3D] stand, with no code.
 *
 * Put a [GatGridPlacement], [GatScatterPlacement], [GatSurfacePlacement], [GatRowPlacement], [GatPathPlacement] or
 * [GatNodePlacement] in [member GatMultiMeshInstance3D.placement]. Paths to nodes start at the crowd. For a layout of your
 * own, extend this class in a [code]@tool[/code] script, override [method _get_transforms], and call
 * [method Resource.emit_changed] when a setting changes.
 */
export class GatPlacement extends Resource {
  /** The same seed gives the same layout. */
  @exports random_seed: int = gd.getset({
    value: 0,
    get: null,
    set: (value: int) => {
      this.random_seed = value;
      this.emit_changed();
    },
  });
  /** Turns each instance about its up axis by up to this many radians either way, from 0 to PI. */
  @export_range(0.0, 180.0, 0.1, 'radians_as_degrees') random_yaw: float = gd.getset({
    value: 0.0,
    get: null,
    set: (value: float) => {
      if (!this._accepts('random_yaw', value, value >= 0.0 && value <= PI + 0.001, 'radians from 0 to PI')) return;
      this.random_yaw = value;
      this.emit_changed();
    },
  });
  /** The least and the most scale, both above 0. Each instance gets one between them. */
  @exports scale_range: Vector2 = gd.getset({
    value: Vector2.ONE,
    get: null,
    set: (value: Vector2) => {
      if (
        !this._accepts('scale_range', value, value.is_finite() && value.x > 0.0 && value.y > 0.0, 'two scales above 0')
      )
        return;
      this.scale_range = value;
      this.emit_changed();
    },
  });
  /** A node for everyone to face, such as a stage. A [Path3D] is faced where it is nearest. While empty, the layout decides. */
  @export_node_path('Node3D') face_target: NodePath = gd.getset({
    value: NodePath(''),
    get: null,
    set: (value: NodePath) => {
      this.face_target = value;
      this.emit_changed();
    },
  });
  /** Turns everyone by this many radians more. Half a turn suits a model that looks along -Z, or turns all backs on the target. */
  @export_range(-180.0, 180.0, 0.1, 'radians_as_degrees') extra_yaw: float = gd.getset({
    value: 0.0,
    get: null,
    set: (value: float) => {
      if (!this._accepts('extra_yaw', value, absf(value) <= TAU, 'radians from -TAU to TAU')) return;
      this.extra_yaw = value;
      this.emit_changed();
    },
  });
  /**
   * Nodes that mark where nobody stands: an [Area3D] or other collision shapes, a closed [Path3D], or meshes such as a house.
   * All that is below such a node counts too. Those who would stand there go elsewhere, if there is room.
   */
  @exports exclusions: NodePath[] = gd.getset({
    value: [],
    get: null,
    set: (value: NodePath[]) => {
      this.exclusions = value;
      this.emit_changed();
    },
  });
  /** Metres that everyone keeps away from the [member exclusions]. It also gives an open [Path3D] a width, as for a road. */
  @export_range(0.0, 10.0, 0.01, 'or_greater', 'suffix:m') exclusion_margin: float = gd.getset({
    value: 0.0,
    get: null,
    set: (value: float) => {
      if (!this._accepts('exclusion_margin', value, value >= 0.0 && is_finite(value), '0 or more')) return;
      this.exclusion_margin = value;
      this.emit_changed();
    },
  });
  /**
   * A picture of where people gather: many where it is white, and none where it is black or transparent. It is stretched over
   * the layout as seen from above, with its top towards the crowd's -Z.
   */
  @exports density_map: Texture2D | null = gd.getset({
    value: null,
    get: null,
    set: (value: Texture2D | null) => {
      this.density_map = value;
      this.emit_changed();
    },
  });
  /**
   * Mixes several characters in one layout. Crowds that have the same parent and this same placement then split its places,
   * each by its [member GatMultiMeshInstance3D.placement_weight]. While off, each crowd gets the whole layout.
   */
  @exports share_between_crowds: boolean = gd.getset({
    value: false,
    get: null,
    set: (value: boolean) => {
      this.share_between_crowds = value;
      this.notify_property_list_changed();
      this.emit_changed();
    },
  });
  /** How many instances the crowds that share this placement have together. Rows and nodes have their own count. */
  @export_range(0, 1048576) shared_count: int = gd.getset({
    value: 100,
    get: null,
    set: (value: int) => {
      if (!this._accepts('shared_count', value, value >= 0 && value <= _Format.MAX_INSTANCES, '0 to 1048576')) return;
      this.shared_count = value;
      this.emit_changed();
    },
  });

  // What the latest layout found. After a problem nothing is moved, and a shortcoming is only shown in the editor.
  _problem: string = '';
  _shortcoming: string = '';
  _dice: RandomNumberGenerator = new RandomNumberGenerator();
  _place_filter: _PlaceFilter = new _PlaceFilter();

  /**
   * Override this to return a transform for each of [param count] instances, in the space of [param crowd], which may
   * be outside the tree. Returning another number of them changes the crowd's count. [param random] is seeded by
   * [member random_seed]. The settings of this class are applied afterwards. To make up for exclusions or a density
   * map, it may be called again with a higher count.
   */
  // biome-ignore lint/correctness/noUnusedFunctionParameters: the help shows these names.
  _get_transforms(crowd: Node3D, count: int, random: RandomNumberGenerator): Transform3D[] {
    this._problem =
      'it has no layout. Choose a grid, scatter, surface, row, path or node placement, or override _get_transforms().';
    return [];
  }

  _lay_out(crowd: Node3D, count: int): Transform3D[] {
    this._problem = '';
    this._shortcoming = '';
    this._place_filter = this._create_filter(crowd);
    if (this._problem !== '') return [];
    let transforms: Transform3D[] = this._ask_for_places(crowd, count);
    if (this._problem === '' && this._place_filter.is_active() && !this._place_filter.is_applied)
      transforms = this._filter_afterwards(crowd, count, transforms);
    if (!this.face_target.is_empty())
      transforms = _Facing.turn_all(transforms, crowd, crowd.get_node(this.face_target) as Node3D);
    if (this.random_yaw === 0.0 && this.extra_yaw === 0.0 && this.scale_range === Vector2.ONE) return transforms;
    const varied: Transform3D[] = [];
    for (const id of range(transforms.size())) varied.append(gd.ops.mul(transforms[id], this._find_variation(id)));
    return varied;
  }

  _ask_for_places(crowd: Node3D, count: int): Transform3D[] {
    const random: RandomNumberGenerator = new RandomNumberGenerator();
    random.seed = hash(this.random_seed);
    return this._get_transforms(crowd, count, random);
  }

  _create_filter(crowd: Node3D): _PlaceFilter {
    const filter: _PlaceFilter = new _PlaceFilter();
    filter.random_seed = this.random_seed;
    const zones: _ExclusionZones = new _ExclusionZones(this.exclusion_margin);
    for (const path of this.exclusions)
      if (!path.is_empty() && !zones.add(crowd.get_node(path) as Node))
        this._problem = `the exclusion "${path}" covers no area. Give it a shape or a mesh. For a path, turn on Closed or raise Exclusion Margin.`;
    if (!zones.is_empty()) {
      filter.zones = zones;
      filter.to_world = crowd.global_transform;
    }
    if (this.density_map === null) return filter;
    const image: Image | null = this.density_map.get_image();
    if (image === null || image.is_empty()) {
      // Noise is made on a thread.
      this._shortcoming = "Its placement's Density Map has no picture yet, and is not used until it has one.";
      if (!this.density_map.changed.is_connected(this.emit_changed))
        this.density_map.connect(
          'changed',
          this.emit_changed,
          GodotObject.CONNECT_ONE_SHOT | GodotObject.CONNECT_DEFERRED,
        );
      return filter;
    }
    filter.map = new _DensityMap(image);
    if (filter.map.mean === 0.0)
      this._problem = 'its Density Map is all black. Paint it white where people should stand.';
    return filter;
  }

  // For a layout that knows nothing of the filter. If it goes by the count, it is asked for more until enough are left.
  _filter_afterwards(crowd: Node3D, count: int, first: Transform3D[]): Transform3D[] {
    const filter: _PlaceFilter = this._place_filter;
    filter.cover_places(first);
    if (first.size() !== count || this._sets_count()) return filter.thin(first);
    let places: Transform3D[] = first;
    let weights: PackedFloat32Array = filter.weigh_all(places);
    for (const attempt of range(8)) {
      let room: float = 0.0;
      for (const weight of weights) room += weight;
      if (room >= count) break;
      const needed: int = ceili((places.size() * count) / maxf(room, count * 0.1)) + attempt * attempt;
      const asked: int = mini(needed, filter.find_patience(count));
      if (asked <= places.size()) break;
      places = this._ask_for_places(crowd, asked);
      filter.cover_places(places);
      if (places.size() !== asked) return filter.thin(places);
      weights = filter.weigh_all(places);
    }
    return this._choose_places(places, weights, count);
  }

  _choose_places(places: Transform3D[], weights: PackedFloat32Array, count: int): Transform3D[] {
    const chosen: Transform3D[] = this._place_filter.choose(places, weights, count, false);
    if (chosen.size() < count) this._problem = _PlaceFilter.NO_ROOM;
    return chosen;
  }

  // `pick` returns a random place in `area`, drawn from `random`.
  _scatter_places(
    count: int,
    pick: Callable,
    random: RandomNumberGenerator,
    min_distance: float,
    area: AABB,
  ): Transform3D[] {
    let scatter: _Scatter = new _Scatter(min_distance);
    const places: Transform3D[] = scatter.take(count, pick);
    this._place_filter.cover(area);
    if (this._place_filter.is_active()) {
      scatter = new _Scatter(min_distance);
      if (!scatter.move_unwanted(places, pick, random, this._place_filter)) this._problem = _PlaceFilter.NO_ROOM;
    }
    if (scatter.describe_shortcoming() !== '') this._shortcoming = scatter.describe_shortcoming();
    return places;
  }

  // It follows from the id alone, so an instance keeps its yaw and scale when the layout changes.
  _find_variation(id: int): Transform3D {
    this._dice.seed = hash(Vector2i(this.random_seed, id));
    const turn: Basis = Basis(Vector3.UP, this.extra_yaw + this._dice.randf_range(-this.random_yaw, this.random_yaw));
    const scale: float = lerpf(this.scale_range.x, this.scale_range.y, this._dice.randf());
    return Transform3D(gd.ops.mul(turn, scale), Vector3.ZERO);
  }

  _needs_tree(): boolean {
    return false;
  }

  // Whether the layout, and not the crowd, decides how many instances there are.
  _sets_count(): boolean {
    return false;
  }

  _advise_on_count(): string {
    return this.share_between_crowds
      ? "Raise the placement's Shared Count."
      : 'Raise Instance Count, or add them from a script.';
  }

  // The nodes that the layout itself is made from.
  _list_source_paths(): NodePath[] {
    return [];
  }

  // Whether the settings of this class need other nodes.
  _refers_to_nodes(): boolean {
    return this.share_between_crowds || !this.face_target.is_empty() || !this.exclusions.is_empty();
  }

  _find_lost_node(crowd: Node3D): string {
    if (!this.face_target.is_empty() && !(crowd.get_node_or_null(this.face_target) instanceof Node3D))
      return `there is no 3D node at "${this.face_target}". Set the placement's Face Target to one, or clear it.`;
    for (const path of this.exclusions)
      if (!path.is_empty() && !crowd.has_node(path))
        return `there is no node at "${path}". Choose another under the placement's Exclusions, or remove it there.`;
    return '';
  }

  _validate_property(property: Dictionary): void {
    if (property.get('name') === 'shared_count' && (!this.share_between_crowds || this._sets_count()))
      property.set('usage', (property.get('usage') as int) & ~PropertyUsageFlags.PROPERTY_USAGE_EDITOR);
  }

  _find_problem(_crowd: Node3D): string {
    return '';
  }

  _accepts(property: string, value: unknown, is_valid: boolean, wanted: string): boolean {
    if (!is_valid) push_error(`Cannot set the placement's ${property} to ${value}. Pass ${wanted}.`);
    return is_valid;
  }
}
