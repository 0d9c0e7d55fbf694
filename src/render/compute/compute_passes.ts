/** The compute pipelines, which all crowds share. Render thread only. */
export class _ComputePasses extends RefCounted {
  static shaders: RID[] = [];
  static pipelines: RID[] = [];
  static _users: int = 0;

  /** On the main thread. A path in a preload would stop this script from loading before the first import. */
  static load_sources(): RDShaderFile[] {
    const sources: RDShaderFile[] = [];
    for (const name of ['sweep', 'grid', 'cull', 'pose', 'fill'])
      sources.append(load(`res://addons/gat/shaders/${name}.glsl`) as RDShaderFile);
    return sources;
  }

  static acquire(device: RenderingDevice, sources: RDShaderFile[]): void {
    _ComputePasses._users += 1;
    if (_ComputePasses._users > 1) return;
    for (const source of sources) {
      const shader: RID = device.shader_create_from_spirv(source.get_spirv() as RDShaderSPIRV, source.resource_path);
      _ComputePasses.shaders.append(shader);
      _ComputePasses.pipelines.append(device.compute_pipeline_create(shader));
    }
  }

  static release(device: RenderingDevice): void {
    _ComputePasses._users -= 1;
    if (_ComputePasses._users > 0) return;
    for (const shader of _ComputePasses.shaders) device.free_rid(shader);
    _ComputePasses.shaders.clear();
    _ComputePasses.pipelines.clear();
  }
}

export namespace _ComputePasses {
  export const SWEEP: int = 0;
  export const GRID: int = 1;
  export const CULL: int = 2;
  export const POSE: int = 3;
  export const FILL: int = 4;
}
