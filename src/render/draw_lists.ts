import { _Body } from './body';
import { _Outfit } from './outfit';

/**
 * One MultiMesh and one render instance for each list. They live in the RenderingServer only, so saving,
 * navmesh baking and physics interpolation never read or overwrite what is in them.
 */
export class _DrawLists extends RefCounted {
  multimeshes: RID[] = [];
  _instances: RID[] = [];
  _outfit!: _Outfit;
  _capacities: PackedInt32Array = PackedInt32Array();
  // What the instances were last given.
  _placement: unknown[] = [];
  _appearance: unknown[] = [];
  _bounds: AABB = AABB();

  /** Makes anew the lists whose room has changed. One with no room has an empty RID. `meshes` are the outfit's. `allocate` takes a MultiMesh, its list and its room. */
  fit(meshes: ArrayMesh[], outfit: _Outfit, rooms: PackedInt32Array, allocate: Callable, owner: Node): void {
    const count: int = rooms.size();
    this.multimeshes.resize(count);
    this._instances.resize(count);
    this._capacities.resize(count);
    for (const list of range(count)) {
      if (this._capacities[list] === rooms[list]) continue;
      this._free_list(list);
      this._capacities[list] = rooms[list];
      if (rooms[list] === 0) continue;
      const multimesh: RID = RenderingServer.multimesh_create();
      allocate.call(multimesh, list, rooms[list]);
      RenderingServer.multimesh_set_mesh(multimesh, meshes[outfit.list_mesh_numbers[list]].get_rid());
      this.multimeshes[list] = multimesh;
      this._instances[list] = RenderingServer.instance_create();
      RenderingServer.instance_set_base(this._instances[list], multimesh);
      RenderingServer.instance_attach_object_instance_id(this._instances[list], owner.get_instance_id());
    }
    this._outfit = outfit;
    this._placement = [];
    this._appearance = [];
    this._bounds = AABB();
  }

  release(): void {
    for (const list of range(this._instances.size())) this._free_list(list);
    this._instances = [];
    this.multimeshes = [];
  }

  _free_list(list: int): void {
    for (const rid of [this._instances[list], this.multimeshes[list]])
      if (rid.is_valid()) RenderingServer.free_rid(rid);
    this._instances[list] = RID();
    this.multimeshes[list] = RID();
  }

  /** An empty scenario takes the lists out of the picture. */
  place(scenario: RID, transform: Transform3D): void {
    const placement: unknown[] = [scenario, transform];
    if (placement === this._placement) return;
    const has_moved_world: boolean = this._placement.is_empty() || this._placement[0] !== scenario;
    this._placement = placement;
    for (const instance of this._instances) {
      if (!instance.is_valid()) continue;
      if (has_moved_world) RenderingServer.instance_set_scenario(instance, scenario);
      RenderingServer.instance_set_transform(instance, transform);
      // Or its motion vectors would come from the world's origin.
      if (has_moved_world) RenderingServer.instance_teleport(instance);
    }
  }

  set_bounds(bounds: AABB): void {
    if (bounds === this._bounds) return;
    this._bounds = bounds;
    for (const multimesh of this.multimeshes)
      if (multimesh.is_valid()) RenderingServer.multimesh_set_custom_aabb(multimesh, bounds);
  }

  /** The node's inherited properties send no signal, so they are compared each frame. */
  mirror(node: GeometryInstance3D): void {
    const fading: unknown[] = [node.transparency, node.visibility_range_fade_mode];
    const ranges: Vector4 = Vector4(
      node.visibility_range_begin,
      node.visibility_range_end,
      node.visibility_range_begin_margin,
      node.visibility_range_end_margin,
    );
    const flags: unknown[] = [node.cast_shadow, node.gi_mode, node.ignore_occlusion_culling];
    const step: float = maxf(_DrawLists.SORT_STEP, this._bounds.size.length() * _DrawLists.DEPTH_PRECISION);
    const appearance: unknown[] = [step, node.layers, node.sorting_offset, fading, ranges, flags];
    if (appearance === this._appearance) return;
    this._appearance = appearance;
    for (const list of range(this._instances.size())) {
      const instance: RID = this._instances[list];
      if (!instance.is_valid()) continue;
      const is_shadow_list: boolean = this._outfit.list_shadows[list];
      const body: _Body = this._outfit.list_bodies[list];
      this._mirror_shadows(instance, node, body, is_shadow_list);
      RenderingServer.instance_set_layer_mask(instance, body.find_layers(node));
      const offset: float = body.settings.sorting_offset + maxi(0, body.sort_place) * step;
      RenderingServer.instance_set_pivot_data(instance, node.sorting_offset + offset, true);
      const transparency: float = lerpf(node.transparency, 1.0, body.settings.transparency);
      RenderingServer.instance_geometry_set_transparency(instance, transparency);
      const fade_mode: int = node.visibility_range_fade_mode;
      RenderingServer.instance_geometry_set_visibility_range(
        instance,
        ranges.x,
        ranges.y,
        ranges.z,
        ranges.w,
        fade_mode,
      );
      this._mirror_flags(instance, node, body, is_shadow_list);
    }
  }

  _mirror_shadows(instance: RID, node: GeometryInstance3D, body: _Body, is_shadow_list: boolean): void {
    const setting: int = body.find_shadow_setting(node);
    const colors_cast: boolean = this._outfit.do_colors_cast(node);
    let mode: int = RenderingServer.SHADOW_CASTING_SETTING_SHADOWS_ONLY;
    let is_used: boolean = setting !== GeometryInstance3D.SHADOW_CASTING_SETTING_OFF && !colors_cast;
    if (!is_shadow_list) {
      mode = colors_cast ? setting : RenderingServer.SHADOW_CASTING_SETTING_OFF;
      is_used = node.cast_shadow !== GeometryInstance3D.SHADOW_CASTING_SETTING_SHADOWS_ONLY;
    }
    RenderingServer.instance_geometry_set_cast_shadows_setting(instance, mode);
    RenderingServer.instance_set_visible(instance, is_used);
  }

  _mirror_flags(instance: RID, node: GeometryInstance3D, body: _Body, is_shadow_list: boolean): void {
    const is_dynamic: boolean = node.gi_mode === GeometryInstance3D.GI_MODE_DYNAMIC || body.settings.has_dynamic_gi;
    // A crowd moves, so it is never part of baked light.
    RenderingServer.instance_geometry_set_flag(instance, RenderingServer.INSTANCE_FLAG_USE_BAKED_LIGHT, false);
    RenderingServer.instance_geometry_set_flag(
      instance,
      RenderingServer.INSTANCE_FLAG_USE_DYNAMIC_GI,
      is_dynamic && !is_shadow_list,
    );
    const ignores_occlusion: boolean = node.ignore_occlusion_culling || body.settings.ignores_occlusion;
    RenderingServer.instance_geometry_set_flag(
      instance,
      RenderingServer.INSTANCE_FLAG_IGNORE_OCCLUSION_CULLING,
      ignores_occlusion,
    );
  }
}

export namespace _DrawLists {
  /** Metres between the places of sorted parts. All lists have one box, so this alone orders them. */
  export const SORT_STEP: float = 0.01;
  /** An orthogonal camera measures to a corner of the box, in single precision, so a vast box needs longer steps. */
  export const DEPTH_PRECISION: float = 0.0000002;
}
