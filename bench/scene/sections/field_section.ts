import { GatCharacter } from '../../../src/data/gat_character';
import { GatMultiMeshInstance3D } from '../../../src/nodes/gat_multi_mesh_instance_3d';
import { _DrawHook } from '../../../src/render/draw_hook';
import { _Cast } from '../cast';
import { _Duel } from '../duel';
import { _Field } from '../field';
import { _Meter } from '../meter';
import { _VertexTexture } from '../vertex_texture';

/** The field, drawn four ways with default settings. */
export class _FieldSection extends RefCounted {
  _meter: _Meter;
  _field!: _Field;

  constructor(meter: _Meter) {
    super();
    this._meter = meter;
  }

  async run(cast: _Cast, count: int): Promise<unknown> {
    const field: _Field = this._open_field(cast, count);
    const result: Dictionary = {};
    result.set('clips', cast.list_names());
    result.set('statues', await this._measure('statues', cast.create_statues(field)));
    result.set('textures', await this._measure('textures', new _VertexTexture(cast, field)));
    const crowd: GatMultiMeshInstance3D = cast.start_crowd(cast.create_crowd(field));
    result.merge(await this._compare('', crowd, cast.create_skeletons(field)));
    (result.get('crowd') as Dictionary).set('engineCpuMs', await this._measure_engine(crowd));
    field.free();
    return result;
  }

  /** For an engine that runs the Compatibility renderer. */
  async run_on_opengl(cast: _Cast, count: int): Promise<unknown> {
    const field: _Field = this._open_field(cast, count);
    const crowd: GatMultiMeshInstance3D = cast.start_crowd(cast.create_crowd(field));
    const result: Dictionary = await this._compare('opengl-', crowd, cast.create_skeletons(field));
    field.free();
    return result;
  }

  _open_field(cast: _Cast, count: int): _Field {
    this._field = cast.create_field(count);
    this._meter.root.add_child(this._field);
    return this._field;
  }

  /** The two take turns, and the crowd is left on show. */
  async _compare(prefix: string, crowd: GatMultiMeshInstance3D, skeletons: Node3D): Promise<Dictionary> {
    await this._enter(`${prefix}skeletons`, skeletons);
    const skeleton_triangles: int = this._count_triangles(skeletons);
    _Duel.show_one(true, crowd, skeletons);
    await this._enter(`${prefix}crowd`, crowd);
    const crowd_triangles: int = this._count_triangles(crowd);
    const duel: _Duel = new _Duel(this._meter, (is_ours: boolean) => _Duel.show_one(is_ours, crowd, skeletons), 1);
    const turns: Dictionary = await duel.run(`${prefix}crowd`, `${prefix}skeletons`);
    skeletons.free();
    (turns.get('ours') as Dictionary).set('triangles', crowd_triangles);
    (turns.get('peer') as Dictionary).set('triangles', skeleton_triangles);
    const result: Dictionary = {};
    result.set('crowd', turns.get('ours'));
    result.set('skeletons', turns.get('peer'));
    for (const key of ['ratio', 'ratios']) result.set(key, turns.get(key));
    return result;
  }

  async _measure(name: string, group: Node3D): Promise<Dictionary> {
    await this._enter(name, group);
    await this._meter.skip_frames(1);
    const result: Dictionary = await this._meter.time_whole_frames(_FieldSection.MILLISECONDS / this._meter.divisor);
    this._meter.save_picture(name);
    result.set('triangles', this._count_triangles(group));
    group.free();
    return result;
  }

  /** Saves the group's outline. Time stands still during the warm-up, so that all outlines show the same moment. */
  async _enter(name: string, group: Node3D): Promise<void> {
    group.process_mode = Node.PROCESS_MODE_DISABLED;
    this._field.add_child(group);
    this._show_ground(false);
    if (group instanceof GatMultiMeshInstance3D) await this._meter.warm_up(group);
    else await this._meter.skip_frames(1);
    group.process_mode = Node.PROCESS_MODE_INHERIT;
    await this._meter.skip_frames(3);
    this._meter.save_picture(`${name}-outline`);
    this._show_ground(true);
  }

  /** The main thread while the engine draws the crowd's last frame again and again, and the add-on does nothing. */
  async _measure_engine(crowd: GatMultiMeshInstance3D): Promise<float> {
    crowd.process_mode = Node.PROCESS_MODE_DISABLED;
    _DrawHook.remove(crowd._draw_frame);
    const timing: Dictionary = await this._meter.time_frames(4.0 / this._meter.divisor);
    _DrawHook.add(crowd._draw_frame);
    return timing.get('cpuMs') as float;
  }

  /** Drawn in colour. The engine does not know how many instances a crowd's lists hold. */
  _count_triangles(group: Node3D): int {
    if (!(group instanceof GatMultiMeshInstance3D))
      return this._meter.root.get_render_info(
        Viewport.RENDER_INFO_TYPE_VISIBLE,
        Viewport.RENDER_INFO_PRIMITIVES_IN_FRAME,
      );
    const meshes: ArrayMesh[] = (group.character as GatCharacter)._meshes;
    // A point counts as one.
    let triangles: int = group.get_render_info(GatMultiMeshInstance3D.RENDER_INFO_POINTS);
    triangles += 2 * group.get_render_info(GatMultiMeshInstance3D.RENDER_INFO_IMPOSTORS);
    for (const level of range(meshes.size())) {
      const instances: int = group.get_render_info(GatMultiMeshInstance3D.RENDER_INFO_INSTANCES, level);
      for (const surface of range(meshes[level].get_surface_count()))
        triangles += instances * floori(meshes[level].surface_get_array_index_len(surface) / 3.0);
    }
    return triangles;
  }

  _show_ground(is_shown: boolean): void {
    this._field.ground.visible = is_shown;
    this._meter.root.transparent_bg = !is_shown;
  }
}

export namespace _FieldSection {
  /** For each contender that takes no turns. */
  export const MILLISECONDS: float = 5000.0;
}
