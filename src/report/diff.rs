//! A diff as text or JSON.
