import { _CameraEffects } from './camera_effects';
import { _DepthPyramid } from './depth_pyramid';
import { _GpuOcclusion } from './gpu_occlusion';

/** Which crowds each camera tests in the coming frame. A camera that no crowd asks for is left as the user made it. */
export class _DepthTests extends RefCounted {
  // By the camera's instance id.
  static _cameras: Dictionary<int, _CameraEffects> = {};
  static _pyramid: _DepthPyramid | null = null;

  static request(cameras: Camera3D[], crowd: _GpuOcclusion): void {
    if (_DepthTests._pyramid === null) _DepthTests._pyramid = new _DepthPyramid();
    for (const camera of cameras) {
      const id: int = camera.get_instance_id();
      if (!_DepthTests._cameras.has(id)) _DepthTests._cameras.set(id, new _CameraEffects(camera, _DepthTests._pyramid));
      _DepthTests._cameras.get(id).waiting.append(crowd);
    }
  }

  /** Call when the last crowd has gone. */
  static release(): void {
    for (const effects of _DepthTests._cameras.values()) effects.waiting.clear();
    _DepthTests.settle();
  }

  /** Call once all crowds have asked. */
  static settle(): void {
    const pyramid: _DepthPyramid | null = _DepthTests._pyramid;
    if (pyramid === null) return;
    for (const id of _DepthTests._cameras.keys()) {
      if (_DepthTests._cameras.get(id).prepare()) continue;
      _DepthTests._cameras.get(id).release();
      _DepthTests._cameras.erase(id);
    }
    if (!_DepthTests._cameras.is_empty()) return;
    _DepthTests._pyramid = null;
    RenderingServer.call_on_render_thread(() => pyramid.release());
  }
}
