import { _Words } from '../../src/data/words';
import { GatMultiMeshInstance3D } from '../../src/nodes/gat_multi_mesh_instance_3d';
import { _Army } from './army';
import { _Cast } from './cast';
import { _Field } from './field';
import { _Meter } from './meter';

/** What drawing costs the main thread while a crowd moves in bulk, and just after. */
export class _BulkMoves extends RefCounted {
  _meter: _Meter;
  _cast: _Cast;

  constructor(meter: _Meter, cast: _Cast) {
    super();
    this._meter = meter;
    this._cast = cast;
  }

  /** Milliseconds for each of the first frames after the one in which all were moved. */
  async time_aftermath(count: int): Promise<float> {
    const field: _Field = this._cast.create_field(count);
    const rows: PackedFloat32Array = PackedFloat32Array();
    for (const id of range(count)) rows.append_array(_Words.rows_of(field.place(id)));
    const crowd: GatMultiMeshInstance3D = this._cast.autoplay_crowd(this._cast.create_crowd(field));
    // The main thread does not know what is drawn, and short frames give a slow driver enough samples.
    crowd.draw_distance = 10.0;
    field.add_child(crowd);
    this._meter.root.add_child(field);
    await this._meter.skip_frames(_Meter.CROWD_WARM_UP);
    const times: PackedFloat64Array = PackedFloat64Array();
    for (const _sample of range(_BulkMoves.SAMPLES)) {
      crowd.set_instance_transforms(rows);
      await this._meter.skip_frames(1);
      const start: float = this._meter.read_cpu_within_frame();
      await this._meter.skip_frames(_BulkMoves.FIRST_FRAMES);
      times.append((this._meter.read_cpu_within_frame() - start) / _BulkMoves.FIRST_FRAMES);
    }
    field.free();
    return this._meter.find_median(times);
  }

  /** A game's frame and a frame of skeletons, on Compatibility. The camera and the sun are on the army, so that its cells are culled. */
  async compare_game(count: int, skeletons: int): Promise<Dictionary> {
    const result: Dictionary = {};
    const army: _Army = new _Army(this._cast, count, this._meter.root);
    army.field.look_back();
    army.crowd.culling_enabled = true;
    army.crowd.draw_distance = 0.0;
    army.crowd.custom_aabb = army.field.find_unseen_box();
    army.start_game();
    await this._meter.warm_up(army.crowd);
    result.set('count', count);
    result.set('gameMs', await this._time_before_drawing(army.play_frame));
    army.dismiss();

    const field: _Field = this._cast.create_field(skeletons);
    field.look_away();
    field.add_child(this._cast.create_skeletons(field));
    this._meter.root.add_child(field);
    result.set('skeletonsMs', await this._time_before_drawing(Callable()));
    field.free();
    return result;
  }

  /** From one frame's end until the engine begins to draw the next: a software OpenGL then shades on the main thread. */
  async _time_before_drawing(play: Callable): Promise<float> {
    const times: PackedFloat64Array = PackedFloat64Array();
    for (const frame of range(_Meter.CROWD_WARM_UP + _BulkMoves.SAMPLES)) {
      await this._meter.skip_frames(1);
      const start: float = this._meter.read_cpu_within_frame();
      if (play.is_valid()) play.call();
      // This waits behind the crowds' own work, and their uploads.
      await RenderingServer.frame_pre_draw;
      if (frame >= _Meter.CROWD_WARM_UP) times.append(this._meter.read_cpu_within_frame() - start);
    }
    return this._meter.find_median(times);
  }
}

export namespace _BulkMoves {
  export const SAMPLES: int = 15;
  export const FIRST_FRAMES: int = 8;
}
