import { GatMultiMeshInstance3D } from '../../../src/nodes/gat_multi_mesh_instance_3d';
import { _Cast } from '../cast';
import { _Field } from '../field';
import { _Meter } from '../meter';
import { _Rehearsal } from '../rehearsal';
import { _Scatter } from '../scatter';

/** The largest crowd, wholly in view, each instance on its own clip and time. Its pictures show whether it is drawn correctly. */
export class _MillionSection extends RefCounted {
  _meter: _Meter;
  _cast: _Cast;
  _field: _Field;

  constructor(meter: _Meter, cast: _Cast) {
    super();
    this._meter = meter;
    this._cast = cast;
    this._field = new _Scatter(_MillionSection.COUNT / meter.divisor, cast.find_model_size());
  }

  async run(): Promise<unknown> {
    const field: _Field = this._field;
    this._look_at_rows(_MillionSection.ROWS);
    field.ground.hide();
    field.sun.shadow_enabled = false;
    this._meter.root.transparent_bg = true;
    this._meter.root.add_child(field);
    await this._meter.skip_frames(4);
    const memory_before: float = this._meter.read_video_memory();
    const crowd: GatMultiMeshInstance3D = await _Rehearsal.add_crowd(this._meter, this._cast, field);
    await this._meter.skip_frames(1);
    const result: Dictionary = await this._meter.time_whole_frames(_MillionSection.MILLISECONDS / this._meter.divisor);
    result.merge(this._meter.count_drawn(crowd));
    result.set('videoBytes', this._meter.read_video_memory() - memory_before);
    result.set('screenShare', field.find_width() / _Field.SPACING / _MillionSection.ROWS);
    this._meter.save_picture('million');

    crowd.process_mode = Node.PROCESS_MODE_DISABLED;
    result.set('lastImpostors', await this._photograph_last(crowd));
    // The coarsest meshes are no measure of colour, and a million full ones would take hours.
    this._look_at_rows(_MillionSection.SAMPLE_ROWS);
    crowd.lod_bias = _MillionSection.FULL_DETAIL;
    await _Rehearsal.warm_up_meshes(this._meter, field, crowd);
    await this._meter.skip_frames(1);
    this._meter.save_picture('million-meshes');
    field.free();
    this._meter.root.transparent_bg = false;
    return result;
  }

  /** With no perspective, so that every part of the crowd looks alike, and from so high that as many columns as rows fit. */
  _look_at_rows(rows: float): void {
    const slope: float = 1.0 / Vector2(this._meter.root.size).aspect();
    const distance: float = _MillionSection.DISTANCE;
    this._field.look_from(Vector3(0.0, 0.0, distance).rotated(Vector3.LEFT, asin(slope)));
    this._field.camera.set_orthogonal(rows * _Field.SPACING * slope, distance - 1000.0, distance + 1000.0);
  }

  /**
   * A point shows no pose. So the camera comes near enough to the last instances for them to be quads. They are then drawn
   * as meshes in their exact poses, and in those of their neighbours, which tells what a wrong pose would score.
   * Returns the share of those in view that were quads.
   */
  async _photograph_last(crowd: GatMultiMeshInstance3D): Promise<float> {
    const field: _Field = this._field;
    const first: int = field.count - _MillionSection.LAST;
    const middle: Vector3 = field.place(first).origin.lerp(field.place(field.count - 1).origin, 0.5);
    const size: Vector2i = this._meter.root.size;
    // The row is the nearest, and the far plane cuts off those behind it.
    const height: float = (_MillionSection.LAST * _Field.SPACING * size.y) / size.x;
    field.camera.set_orthogonal(height, 0.1, 5.0 + _Field.SPACING / 2.0);
    field.camera.transform = Transform3D(Basis(), gd.ops.add(middle, Vector3(0.0, 1.0, 5.0)));
    await this._meter.warm_up(crowd);
    this._meter.save_picture('million-last');
    const counts: Dictionary = this._meter.count_drawn(crowd);
    crowd.hide();
    for (const shift of [0, 1]) {
      const copy: GatMultiMeshInstance3D = this._cast.copy_exactly(crowd, first, _MillionSection.LAST, shift);
      copy.lod_bias = _MillionSection.FULL_DETAIL;
      field.add_child(copy);
      await this._meter.warm_up(copy);
      this._meter.save_picture(shift === 0 ? 'million-last-exact' : 'million-last-wrong');
      copy.free();
    }
    crowd.show();
    return float(counts.get('impostors') as int) / maxi(1, counts.get('drawn') as int);
  }
}

export namespace _MillionSection {
  export const COUNT: int = 1048576;
  export const MILLISECONDS: float = 5000.0;
  export const DISTANCE: float = 6000.0;
  /** Rows that fit the screen, for the whole and for a part. */
  export const ROWS: float = 1103.0;
  export const SAMPLE_ROWS: float = 31.0;
  export const FULL_DETAIL: float = 1000.0;
  /** A row of so many fills the screen's width when each is about 16 pixels tall. */
  export const LAST: int = 48;
}
