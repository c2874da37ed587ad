//! Passing over a value, with every check that reading it would make.

use serde_text_common::Result;
use serde_text_common::fields::Fields;

use super::Reader;
use crate::lexer::Token;

impl<'de, 't> Reader<'de, 't> {
    pub fn skip_value(&mut self) -> Result<()> {
        let mut object = match self.token()? {
            Token::Array => return self.skip_array(),
            Token::Object => self.open_object()?,
            Token::Empty => self.open_empty()?,
            _ => return Ok(()),
        };
        while self.has_more(&mut object)? {
            self.key(&mut object, &mut Fields::unknown())?;
            self.pair_value(&object, Self::skip_value)?;
        }
        self.leave_object(&object);
        Ok(())
    }

    fn skip_array(&mut self) -> Result<()> {
        self.visit_items(|items| {
            while items.read(Self::skip_value)?.is_some() {}
            Ok(())
        })
    }
}
