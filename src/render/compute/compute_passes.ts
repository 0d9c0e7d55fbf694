import { _FrameLayout } from '../../data/frame_layout';
import { _DeviceLimits } from '../device_limits';

/** The compute pipelines, which all crowds share. Render thread only, unless a method says otherwise. */
export class _ComputePasses extends RefCounted {
  static shaders: RID[] = [];
  // The passes of occlusion culling, which are made on first use.
  static _further_shaders: Dictionary<RDShaderFile, RID> = Dictionary();
  // By shader and USES_ flags. They are freed with their shaders.
  static _pipelines: Dictionary<unknown[], RID> = Dictionary();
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
      sources.append(_ComputePasses.load_source(name));
    return sources;
  }

  /** On the main thread. */
  static load_source(name: string): RDShaderFile {
    return load(`res://addons/gat/shaders/${name}.glsl`) as RDShaderFile;
  }

  /** For a pass that not every crowd has. */
  static get_shader(device: RenderingDevice, source: RDShaderFile): RID {
    if (!_ComputePasses._further_shaders.has(source))
      _ComputePasses._further_shaders.set(source, _ComputePasses._create_shader(device, source));
    return _ComputePasses._further_shaders.get(source);
  }

  static get_pipeline(device: RenderingDevice, source: RDShaderFile, uses: int): RID {
    return _ComputePasses._find_pipeline(device, _ComputePasses.get_shader(device, source), uses);
  }

  static _create_shader(device: RenderingDevice, source: RDShaderFile): RID {
    return device.shader_create_from_spirv(source.get_spirv() as RDShaderSPIRV, source.resource_path);
  }

  static _find_pipeline(device: RenderingDevice, shader: RID, uses: int): RID {
    const key: unknown[] = [shader, uses];
    if (_ComputePasses._pipelines.has(key)) return _ComputePasses._pipelines.get(key);
    const constant: RDPipelineSpecializationConstant = new RDPipelineSpecializationConstant();
    constant.value = uses;
    _ComputePasses._pipelines.set(key, device.compute_pipeline_create(shader, [constant]));
    return _ComputePasses._pipelines.get(key);
  }

  /** Makes no shader on a device that cannot run them, where no crowd draws. */
  static acquire(device: RenderingDevice, sources: RDShaderFile[]): void {
    _ComputePasses._users += 1;
    if (!_ComputePasses.shaders.is_empty() || new _DeviceLimits().check_passes() !== '') return;
    for (const source of sources) _ComputePasses.shaders.append(_ComputePasses._create_shader(device, source));
  }

  /** Every pass, with the cull, the pose and the fill specialised for the layout's USES_ flags. */
  static list_pipelines(device: RenderingDevice, uses: int): RID[] {
    const pipelines: RID[] = [];
    for (const pass_index of range(_ComputePasses.shaders.size())) {
      let flags: int = pass_index === _ComputePasses.CULL ? uses : 0;
      if (pass_index === _ComputePasses.POSE)
        flags = uses & ~(_FrameLayout.USES_LOADOUTS | _FrameLayout.USES_DRESS | _FrameLayout.USES_OCCLUSION);
      if (pass_index === _ComputePasses.FILL) flags = uses & _FrameLayout.USES_OCCLUSION;
      pipelines.append(_ComputePasses._find_pipeline(device, _ComputePasses.shaders[pass_index], flags));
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
    for (const shader of _ComputePasses._further_shaders.values()) device.free_rid(shader);
    _ComputePasses._further_shaders.clear();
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
