import { GatBaker } from '../../../src/bake/gat_baker';
import { GatCharacter } from '../../../src/data/gat_character';
import { _Cast } from '../cast';
import { _Meter } from '../meter';

/** The time of a bake, and the size of its clips. */
export class _BakeSection extends RefCounted {
  static run(meter: _Meter, cast: _Cast): unknown {
    const times: PackedFloat64Array = PackedFloat64Array();
    for (const _round of range(3)) {
      const start: int = Time.get_ticks_usec();
      // An import reads a file and writes one, so the bake does too.
      const scene = ResourceLoader.load(cast.scene.resource_path, '', ResourceLoader.CACHE_MODE_IGNORE) as PackedScene;
      ResourceSaver.save(new GatBaker().bake(scene) as GatCharacter, 'res://baked.res', ResourceSaver.FLAG_COMPRESS);
      times.append((Time.get_ticks_usec() - start) / 1000.0);
    }
    let clip_bytes: int = 0;
    let seconds: float = 0.0;
    for (const clip of cast.rig._clips) {
      clip_bytes += clip._data.size() + clip.mask.size() * 4;
      seconds += clip.length;
    }
    return {
      bakeMs: meter.find_median(times),
      clipBytes: clip_bytes,
      seconds: seconds,
      joints: cast.rig.get_joint_names().size(),
    };
  }
}
