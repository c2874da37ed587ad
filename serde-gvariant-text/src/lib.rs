//! A fast serde format for GLib's GVariant text, as in GSettings, dconf and gdbus.
