// Stands in for the system's EGL, and gives Godot what a browser would: an ANGLE context under WebGL 2's rules.
// It is linked against ANGLE's EGL, which supplies every function that is not defined here.
#define _GNU_SOURCE
#define EGL_NO_X11
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GLES3/gl32.h>
#include <X11/Xlib.h>
#include <dlfcn.h>
#include <stdio.h>
#include <string.h>

// From ANGLE's extension specifications, which Khronos's headers lack.
enum {
  PLATFORM_ANGLE = 0x3202,
  PLATFORM_TYPE = 0x3203,
  PLATFORM_TYPE_VULKAN = 0x3450,
  NATIVE_PLATFORM_TYPE = 0x348F,
  CONTEXT_WEBGL_COMPATIBILITY = 0x33AC,
  CONTEXT_EXTENSIONS_ENABLED = 0x345F,
  CONTEXT_BACKWARDS_COMPATIBLE = 0x3483,
};

// All that WebGL 2 promises to a stage.
enum { TEXTURE_UNITS = 16 };
// The screen of the tests' display.
enum { SURFACE_WIDTH = 1920, SURFACE_HEIGHT = 1080 };

typedef __eglMustCastToProperFunctionPointerType Function;

#define ANGLE_EGL(name) ((__typeof__(&name))dlsym(RTLD_NEXT, #name))
#define ANGLE_GL(type, name) ((type)ANGLE_EGL(eglGetProcAddress)(name))

static EGLint screen_visual;

// Godot closes its X connection before it ends EGL, which hangs a driver that still has a window on it. So ANGLE gets
// no window, and draws the screen off-screen. Tests read viewports, which that leaves as they are.
EGLDisplay eglGetPlatformDisplay(EGLenum platform, void *native, const EGLAttrib *asked) {
  if (native != NULL) screen_visual = DefaultVisual(native, DefaultScreen(native))->visualid;
  const EGLAttrib off_screen[] = {
      PLATFORM_TYPE, PLATFORM_TYPE_VULKAN, NATIVE_PLATFORM_TYPE, EGL_PLATFORM_SURFACELESS_MESA, EGL_NONE,
  };
  return ANGLE_EGL(eglGetPlatformDisplay)(PLATFORM_ANGLE, EGL_DEFAULT_DISPLAY, off_screen);
}

EGLDisplay eglGetPlatformDisplayEXT(EGLenum platform, void *native, const EGLint *asked) {
  return eglGetPlatformDisplay(platform, native, NULL);
}

EGLSurface eglCreatePlatformWindowSurface(EGLDisplay display, EGLConfig config, void *window, const EGLAttrib *asked) {
  const EGLint size[] = {EGL_WIDTH, SURFACE_WIDTH, EGL_HEIGHT, SURFACE_HEIGHT, EGL_NONE};
  return eglCreatePbufferSurface(display, config, size);
}

// Godot makes its window with the visual of the configuration.
EGLBoolean eglGetConfigAttrib(EGLDisplay display, EGLConfig config, EGLint name, EGLint *value) {
  const EGLBoolean result = ANGLE_EGL(eglGetConfigAttrib)(display, config, name, value);
  if (name == EGL_NATIVE_VISUAL_ID) *value = screen_visual;
  return result;
}

// Godot starts only if the client extensions name its own platform.
const char *eglQueryString(EGLDisplay display, EGLint name) {
  if (display == EGL_NO_DISPLAY && name == EGL_EXTENSIONS) {
    // For the error state, which Godot reads next.
    ANGLE_EGL(eglQueryString)(display, name);
    return "EGL_EXT_client_extensions EGL_EXT_platform_base EGL_KHR_platform_x11";
  }
  return ANGLE_EGL(eglQueryString)(display, name);
}

EGLContext eglCreateContext(EGLDisplay display, EGLConfig config, EGLContext shared, const EGLint *asked) {
  const EGLint webgl[] = {
      EGL_CONTEXT_MAJOR_VERSION, 3,
      EGL_CONTEXT_MINOR_VERSION, 0,
      CONTEXT_BACKWARDS_COMPATIBLE, EGL_FALSE,
      CONTEXT_WEBGL_COMPATIBILITY, EGL_TRUE,
      // A web export asks for each extension that the browser has.
      CONTEXT_EXTENSIONS_ENABLED, EGL_TRUE,
      EGL_NONE,
  };
  return ANGLE_EGL(eglCreateContext)(display, config, shared, webgl);
}

static void GL_APIENTRY log_error(GLenum source, GLenum type, GLuint id, GLenum severity, GLsizei length,
                                  const GLchar *message, const void *user) {
  if (type == GL_DEBUG_TYPE_ERROR) fprintf(stderr, "ERROR: WebGL: %s\n", message);
}

// A call that breaks WebGL's rules does nothing, and Godot never asks why. Logged, it fails the test.
EGLBoolean eglMakeCurrent(EGLDisplay display, EGLSurface draw, EGLSurface read, EGLContext context) {
  if (!ANGLE_EGL(eglMakeCurrent)(display, draw, read, context)) return EGL_FALSE;
  if (context == EGL_NO_CONTEXT) return EGL_TRUE;
  ANGLE_GL(PFNGLDEBUGMESSAGECALLBACKPROC, "glDebugMessageCallbackKHR")(log_error, NULL);
  ANGLE_GL(PFNGLENABLEPROC, "glEnable")(GL_DEBUG_OUTPUT);
  return EGL_TRUE;
}

static void GL_APIENTRY get_integer(GLenum name, GLint *value) {
  if (name == GL_MAX_TEXTURE_IMAGE_UNITS || name == GL_MAX_VERTEX_TEXTURE_IMAGE_UNITS) *value = TEXTURE_UNITS;
  else ANGLE_GL(PFNGLGETINTEGERVPROC, "glGetIntegerv")(name, value);
}

// Godot looks for EGL's functions in the library first, and for OpenGL's only here.
Function eglGetProcAddress(const char *name) {
  return strcmp(name, "glGetIntegerv") == 0 ? (Function)get_integer : ANGLE_EGL(eglGetProcAddress)(name);
}
