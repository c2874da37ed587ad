//! The real GLib, loaded at run time.
