
// This follows the user's file in one crate, so it may call what is private there.
mod hashproof_harness {
    extern crate std;
    use std::io::{BufRead, BufReader, BufWriter, Write};
    use std::os::unix::io::FromRawFd;
    use std::prelude::v1::*;
    use std::{any::Any, convert::TryInto, format, fs::File, num::Wrapping, writeln};

    /// Owns what references point to, until the next request.
    type Lent = Vec<Box<dyn Any>>;

    fn lend<T: 'static>(value: T, lent: &mut Lent) -> &'static T {
        lent.push(Box::new(value));
        unsafe { &*(lent.last().unwrap().downcast_ref::<T>().unwrap() as *const T) }
    }

    trait Parameter: Clone + 'static {
        fn kind() -> String;
        fn read(text: &str, lent: &mut Lent) -> Self;
    }

    /// It is written as it lies in memory.
    trait Returned: Parameter {
        fn raw() -> String { Self::kind() }
    }

    macro_rules! integers {
        ($($t:ty)*) => {$(
            impl Returned for $t {}
            impl Parameter for $t {
                fn kind() -> String { format!("{}{}", if <$t>::MIN == 0 { 'u' } else { 'i' }, <$t>::BITS) }
                fn read(text: &str, _: &mut Lent) -> Self { text.parse().unwrap() }
            }
        )*};
    }
    integers!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);

    macro_rules! parameter {
        ([$($generics:tt)*] $t:ty, $kind:expr, |$text:ident, $lent:ident| $read:expr) => {
            impl<$($generics)*> Parameter for $t {
                fn kind() -> String { $kind.into() }
                fn read($text: &str, $lent: &mut Lent) -> Self { $read }
            }
        };
    }
    parameter!([] bool, "u1", |text, _lent| text == "1");
    parameter!([T: Parameter] Wrapping<T>, T::kind(), |text, lent| Wrapping(T::read(text, lent)));
    parameter!([T: Parameter] Vec<T>, T::kind() + "[]", |text, lent| {
        text[1..text.len() - 1].split_terminator(',').map(|entry| T::read(entry, lent)).collect()
    });
    parameter!([T: Parameter, const N: usize] [T; N], format!("{}[{}]", T::kind(), N), |text, lent| {
        Vec::read(text, lent).try_into().ok().unwrap()
    });
    parameter!([] String, "u8[]", |text, lent| {
        String::from_utf8(Vec::read(text, lent)).expect("a string must be UTF-8")
    });
    parameter!([T: Parameter] &'static T, T::kind(), |text, lent| lend(T::read(text, lent), lent));
    parameter!([T: Parameter] &'static [T], T::kind() + "[]", |text, lent| <&Vec<T>>::read(text, lent));
    parameter!([T: Parameter] *const T, T::kind() + "[]", |text, lent| <&[T]>::read(text, lent).as_ptr());
    parameter!([] &'static str, "u8[]", |text, lent| <&String>::read(text, lent));
    impl Returned for bool {
        fn raw() -> String { "u8".into() }
    }
    impl<T: Returned> Returned for Wrapping<T> {}

    struct Column<T> { is_by_row: bool, values: Vec<T>, lent: Lent }

    impl<T: Parameter> Column<T> {
        fn new() -> Self { Column { is_by_row: false, values: Vec::new(), lent: Vec::new() } }
        fn kind(&self) -> String { T::kind() }
        fn read(&mut self, line: &str) {
            self.is_by_row = line.starts_with('r');
            self.values.clear();
            self.lent.clear();
            for text in line.split(' ').skip(1) { self.values.push(T::read(text, &mut self.lent)); }
        }
        fn at(&self, row: usize, column: usize) -> T {
            self.values[if self.is_by_row { row } else { column }].clone()
        }
    }

    fn answer<T: Returned>(results: &[T], out: &mut impl Write) {
        let size = std::mem::size_of_val(results);
        writeln!(out, "raw {} {}", T::raw(), results.len()).unwrap();
        out.write_all(unsafe { std::slice::from_raw_parts(results.as_ptr() as *const u8, size) }).unwrap();
    }

    extern "C" {
        fn dup(from: i32) -> i32;
        fn dup2(from: i32, to: i32) -> i32;
    }

    macro_rules! serve {
        ($function:path; $($input:ident)*) => {
            let mut lines = BufReader::new(unsafe { File::from_raw_fd(dup(0)) }).lines().map(Result::unwrap);
            let mut out = BufWriter::with_capacity(1 << 16, unsafe { File::from_raw_fd(dup(1)) });
            unsafe { dup2(2, 1) };
            $(let mut $input = Column::new();)*
            lines.next();
            let kinds: &[String] = &[$($input.kind()),*];
            writeln!(out, "takes {}\nready 1", kinds.join(" ")).unwrap();
            let mut results = Vec::new();
            while let (Ok(()), Some(line)) = (out.flush(), lines.next()) {
                let sizes: Vec<usize> = line.split(' ').map(|size| size.parse().unwrap()).collect();
                $($input.read(&lines.next().unwrap());)*
                for row in 0..sizes[0] {
                    results.extend((0..sizes[1]).map(|column| unsafe { $function($($input.at(row, column)),*) }));
                }
                answer(&results, &mut out);
                results.clear();
            }
        };
    }

    #[export_name = "main"]
    extern "C" fn start() -> i32 {
        std::panic::set_hook(Box::new(|panic| {
            std::eprintln!("{}", panic);
            std::process::exit(1)
        }));
        serve!(super::@NAME@; @PARAMETERS@);
        0
    }
}
