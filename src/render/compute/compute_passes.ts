import { _FrameLayout } from '../../data/frame_layout';
import { _DeviceLimits } from '../device_limits';

/** The compute pipelines, which all crowds share. Render thread only, unless a method says otherwise. */
export class _ComputePasses extends RefCounted {
  static shaders: RID[] = [];
  // By pass and USES_ flags. They are freed with their shaders.
  static _pipelines: Dictionary<Vector2i, RID> = Dictionary();
  static _users: int = 0;
  static _is_kept: boolean = false;

  /** On the main thread. Compiling them stalls a frame, so they outlive the last crowd, until the tree ends. */
  static keep(tree: SceneTree): void {
    if (_ComputePasses._is_kept) return;
    _ComputePasses._is_kept = true;
    tree.root.tree_exiting.connect(() => _ComputePasses._let_go(), GodotObject.CONNECT_ONE_SHOT);
  }

  static _let_go(): void {
    _ComputePasses._is_kept = false;
    const device: RenderingDevice = RenderingServer.get_rendering_device() as RenderingDevice;
    RenderingServer.call_on_render_thread(() => _ComputePasses._free_unused(device));
  }

  /** On the main thread. A path in a preload would stop this script from loading before the first import. */
  static load_sources(): RDShaderFile[] {
    const sources: RDShaderFile[] = [];
    for (const name of ['sweep', 'grid', 'cull', 'pose', 'fill', 'scatter'])
      sources.append(load(`res://addons/gat/shaders/${name}.glsl`) as RDShaderFile);
    return sources;
  }

  /** Makes no shader on a device that cannot run them, where no crowd draws. */
  static acquire(device: RenderingDevice, sources: RDShaderFile[]): void {
    _ComputePasses._users += 1;
    if (!_ComputePasses.shaders.is_empty() || new _DeviceLimits().check_passes() !== '') return;
    for (const source of sources)
      _ComputePasses.shaders.append(
        device.shader_create_from_spirv(source.get_spirv() as RDShaderSPIRV, source.resource_path),
      );
  }

  /** Every pass, with the cull and the pose specialised for the layout's USES_ flags. */
  static list_pipelines(device: RenderingDevice, uses: int): RID[] {
    const pipelines: RID[] = [];
    for (const pass_index of range(_ComputePasses.shaders.size())) {
      const key: Vector2i = Vector2i(pass_index, pass_index === _ComputePasses.CULL ? uses : 0);
      if (pass_index === _ComputePasses.POSE) key.y = uses & ~(_FrameLayout.USES_LOADOUTS | _FrameLayout.USES_DRESS);
      if (!_ComputePasses._pipelines.has(key)) {
        const constant: RDPipelineSpecializationConstant = new RDPipelineSpecializationConstant();
        constant.value = key.y;
        _ComputePasses._pipelines.set(
          key,
          device.compute_pipeline_create(_ComputePasses.shaders[pass_index], [constant]),
        );
      }
      pipelines.append(_ComputePasses._pipelines.get(key));
    }
    return pipelines;
  }

  static release(device: RenderingDevice): void {
    _ComputePasses._users -= 1;
    _ComputePasses._free_unused(device);
  }

  static _free_unused(device: RenderingDevice): void {
    if (_ComputePasses._users > 0 || _ComputePasses._is_kept) return;
    for (const shader of _ComputePasses.shaders) device.free_rid(shader);
    _ComputePasses.shaders.clear();
    _ComputePasses._pipelines.clear();
  }
}

export namespace _ComputePasses {
  export const SWEEP: int = 0;
  export const GRID: int = 1;
  export const CULL: int = 2;
  export const POSE: int = 3;
  export const FILL: int = 4;
  export const SCATTER: int = 5;
}
