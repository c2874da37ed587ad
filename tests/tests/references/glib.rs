//! Against GLib.
