/* Opens a library and finds a function in it, as Godot does. */
#ifdef _WIN32
#include <windows.h>
#define find_entry(path, name) (void *)GetProcAddress(LoadLibraryA(path), name)
#else
#include <dlfcn.h>
#define find_entry(path, name) dlsym(dlopen(path, RTLD_NOW), name)
#endif
