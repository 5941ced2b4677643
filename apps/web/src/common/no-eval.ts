// The content security policy forbids the code that zod would generate. This must run before any schema is made.
import { config } from "zod";

config({ jitless: true });
