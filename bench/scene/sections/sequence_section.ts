import { GatMeshSequence3D } from '../../../src/nodes/gat_mesh_sequence_3d';
import { _Meter } from '../meter';

/** Plays a long mesh sequence once, and notes the memory after each frame. */
export class _SequenceSection extends RefCounted {
  static async run(meter: _Meter): Promise<unknown> {
    const sequence: GatMeshSequence3D = new GatMeshSequence3D();
    sequence.path = meter.folder.path_join('sequence');
    sequence.cache_size_mb = _SequenceSection.CACHE_MB;
    sequence.wait_for_frames = true;
    const camera: Camera3D = new Camera3D();
    camera.position = Vector3(0.0, 0.0, 1.0);
    sequence.add_child(camera);
    sequence.add_child(new DirectionalLight3D());
    meter.root.add_child(sequence);
    const memory: PackedInt64Array = PackedInt64Array();
    const video: PackedInt64Array = PackedInt64Array();
    const files: PackedStringArray = sequence.get_files();
    let shown: int = 0;
    for (const index of range(files.size())) {
      sequence.frame = index;
      await meter.skip_frames(1);
      if (sequence.get_current_file() === files[index]) shown += 1;
      memory.append(meter.read_memory());
      video.append(RenderingServer.get_rendering_info(RenderingServer.RENDERING_INFO_VIDEO_MEM_USED));
    }
    meter.save_picture('sequence');
    sequence.free();
    return { shown: shown, cacheMb: _SequenceSection.CACHE_MB, memoryBytes: memory, videoBytes: video };
  }
}

export namespace _SequenceSection {
  /** Small, so that it is full early in the run. */
  export const CACHE_MB: float = 16.0;
}
