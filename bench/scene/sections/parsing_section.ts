import { GatMeshData } from '../../../src/meshes/gat_mesh_data';
import { GatMeshReader } from '../../../src/meshes/gat_mesh_reader';
import { _CpuClock } from '../cpu_clock';
import { _Meter } from '../meter';

/** The least milliseconds of several reads of each mesh file, as meshio is timed, by the file's name. */
export class _ParsingSection extends RefCounted {
  static run(meter: _Meter): Dictionary {
    const folder: string = meter.folder.path_join('meshes');
    const reader: GatMeshReader = new GatMeshReader();
    const result: Dictionary = {};
    for (const file of DirAccess.get_files_at(folder)) {
      let least: float = INF;
      for (const _round of range(_ParsingSection.ROUNDS)) {
        const start: float = _ParsingSection._read_clock(meter.clock);
        const data: GatMeshData | null = reader.read_data(folder.path_join(file));
        least = minf(least, _ParsingSection._read_clock(meter.clock) - start);
        if (data === null) printerr(`SCRIPT ERROR: ${reader.get_error_message()}`);
      }
      result.set(file, least);
    }
    return result;
  }

  static _read_clock(clock: _CpuClock): float {
    if (!clock.is_exact) return Time.get_ticks_usec() / 1000.0;
    // The scheduler brings a thread's time up to date when it sleeps.
    OS.delay_usec(100);
    return clock.read();
  }
}

export namespace _ParsingSection {
  export const ROUNDS: int = 15;
}
