import { GatMultiMeshInstance3D } from '../../../src/nodes/gat_multi_mesh_instance_3d';
import { _Cast } from '../cast';
import { _Field } from '../field';
import { _Meter } from '../meter';

/** The main thread's work for a small and a huge crowd that no script touches. */
export class _UntouchedSection extends RefCounted {
  static async run(meter: _Meter, cast: _Cast): Promise<unknown> {
    const results: unknown[] = [];
    for (const count of [1000, 512000]) {
      const field: _Field = cast.create_field(count);
      const crowd: GatMultiMeshInstance3D = cast.autoplay_crowd(cast.create_crowd(field));
      // The main thread does not know what is drawn, and short frames give a slow driver enough samples.
      crowd.draw_distance = 30.0;
      field.add_child(crowd);
      meter.root.add_child(field);
      await meter.warm_up(crowd);
      const result: Dictionary = await meter.time_frames(6.0);
      result.set('count', count);
      results.append(result);
      field.free();
    }
    return results;
  }
}
