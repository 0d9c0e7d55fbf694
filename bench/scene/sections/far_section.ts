import { GatMultiMeshInstance3D } from '../../../src/nodes/gat_multi_mesh_instance_3d';
import { _Cast } from '../cast';
import { _Duel } from '../duel';
import { _Field } from '../field';
import { _Meter } from '../meter';
import { _Quads } from '../quads';
import { _Rehearsal } from '../rehearsal';

/** Far characters against still quads, and a huge crowd against itself as meshes. Nothing else is drawn, not even shadows. */
export class _FarSection extends RefCounted {
  _meter: _Meter;
  _cast: _Cast;

  constructor(meter: _Meter, cast: _Cast) {
    super();
    this._meter = meter;
    this._cast = cast;
  }

  async run(): Promise<unknown> {
    const result: Dictionary = {};
    this._meter.root.transparent_bg = true;
    result.set('quads', [await this._compare_quads(6), await this._compare_quads(2)]);
    result.set('meshes', await this._compare_meshes());
    this._meter.root.transparent_bg = false;
    return result;
  }

  /** A long lens has all of them about `pixels` tall. */
  async _compare_quads(pixels: int): Promise<Dictionary> {
    const field: _Field = this._open_field(_FarSection.COUNT);
    // So that all of them fit the screen.
    field.column_spacing = 0.8;
    field.look_from(Vector3(0.0, 0.0, _FarSection.DISTANCE).rotated(Vector3.LEFT, deg_to_rad(15.0)));
    field.camera.near = _FarSection.DISTANCE / 2.0;
    const quads: _Quads = new _Quads();
    await quads.fill(this._meter, this._cast, field);
    const view_height: float = (quads.size.y * this._meter.root.size.y) / pixels;
    field.camera.fov = rad_to_deg(2.0 * atan(view_height / 2.0 / _FarSection.DISTANCE));
    const crowd: GatMultiMeshInstance3D = await _Rehearsal.add_crowd(this._meter, this._cast, field);
    field.add_child(quads);

    const duel: _Duel = new _Duel(this._meter, (is_ours: boolean) => _Duel.show_one(is_ours, crowd, quads), 1);
    const result: Dictionary = await duel.run(`far-${pixels}`, `far-${pixels}-quads`);
    result.set('pixels', pixels);
    result.merge(await this._count_afresh(field, crowd));
    field.free();
    return result;
  }

  /** Two crowds, so that a switch costs no frame. */
  async _compare_meshes(): Promise<Dictionary> {
    const field: _Field = this._open_field(_FarSection.HUGE_COUNT);
    field.look_at_all();
    const meshes: GatMultiMeshInstance3D = this._cast.autoplay_crowd(this._cast.create_crowd(field));
    field.add_child(meshes);
    await _Rehearsal.warm_up_meshes(this._meter, field, meshes);
    meshes.hide();
    const crowd: GatMultiMeshInstance3D = await _Rehearsal.add_crowd(this._meter, this._cast, field);

    const duel: _Duel = new _Duel(this._meter, (is_ours: boolean) => _Duel.show_one(is_ours, crowd, meshes), 0);
    const result: Dictionary = await duel.run('far-huge', 'far-huge-meshes');
    result.merge(await this._count_afresh(field, crowd));
    field.free();
    return result;
  }

  /** Counts come back some frames late, and a turn may have been one frame. */
  async _count_afresh(field: _Field, crowd: GatMultiMeshInstance3D): Promise<Dictionary> {
    crowd.custom_aabb = field.find_unseen_box();
    await this._meter.skip_frames(_Meter.COUNT_DELAY);
    return this._meter.count_drawn(crowd);
  }

  _open_field(count: int): _Field {
    const field: _Field = this._cast.create_field(count / this._meter.divisor);
    field.ground.hide();
    field.sun.shadow_enabled = false;
    this._meter.root.add_child(field);
    return field;
  }
}

export namespace _FarSection {
  export const COUNT: int = 40000;
  export const HUGE_COUNT: int = 512000;
  /** Metres to the middle of the field. */
  export const DISTANCE: float = 1500.0;
}
