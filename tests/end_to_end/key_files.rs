//! Makes public keys with each weakness, and has openssl and ssh-keygen write them in each format.

use std::fmt::Write;

use num_integer::Integer;
use radicand::BigUint;

use crate::support::{Folder, Outcome};

pub struct MadeKey {
    pub name: &'static str,
    pub modulus: BigUint,
    pub exponent: u32,
    /// What an audit of all these keys together must find.
    pub checks: &'static [&'static str],
}

fn one() -> BigUint {
    BigUint::ONE
}

/// The first probable prime among `start + k * step`.
fn prime_from(start: BigUint, step: &BigUint) -> BigUint {
    let candidates = std::iter::successors(Some(start), |last| Some(last + step));
    let mut rough =
        candidates.filter(|candidate| (2..200u32).all(|small| candidate % small != BigUint::ZERO));
    let passes =
        |candidate: &BigUint| BigUint::from(2u8).modpow(&(candidate - 1u8), candidate) == one();
    rough.find(passes).unwrap()
}

/// Unrelated to the prime of any other seed.
fn prime(seed: u32, bits: u32) -> BigUint {
    let top = one() << (bits - 1);
    let noise = BigUint::from(2 * seed + 1).modpow(&1_009u32.into(), &(&top - 12_345u32));
    prime_from(top | noise, &one())
}

/// As the library behind CVE-2017-15361 made them.
fn roca_prime(exponent: u32) -> BigUint {
    let primes = (2..=167u32).filter(|number| (2..*number).all(|trial| number.gcd(&trial) == 1));
    let primorial: BigUint = primes.map(BigUint::from).product();
    let residue = BigUint::from(65_537u32).modpow(&exponent.into(), &primorial);
    prime_from(
        (&primorial << 294u32) * exponent.ilog2() + residue,
        &primorial,
    )
}

pub fn keys() -> Vec<MadeKey> {
    let large = |seed| prime(seed, 520);
    let close = large(3);
    let key = |name, modulus, exponent, checks| MadeKey {
        name,
        modulus,
        exponent,
        checks,
    };
    vec![
        key("sound", large(1) * large(2), 65_537, &[]),
        key("cube", prime(4, 350).pow(3), 65_537, &["perfect_power"]),
        key(
            "square",
            large(5).pow(2),
            65_537,
            &["perfect_power", "close_primes"],
        ),
        key(
            "close",
            prime_from(&close + (one() << 263u32), &one()) * close,
            3,
            &["close_primes"],
        ),
        key(
            "small",
            large(6) * large(7) * 65_521u32,
            65_537,
            &["small_factor"],
        ),
        key("even", large(8) * large(9) * 2u8, 65_537, &["small_factor"]),
        key("one", large(10) * large(11), 1, &["exponent"]),
        key("four", large(14) * large(15), 4, &["exponent"]),
        key("first", large(16) * large(17), 65_537, &["shared_prime"]),
        key("second", large(16) * large(18), 65_537, &["shared_prime"]),
        key(
            "roca",
            roca_prime(1_234_567) * roca_prime(87_654_321),
            65_537,
            &["roca"],
        ),
        key("prime", prime(19, 1_030), 65_537, &["prime"]),
    ]
}

/// The endings of the files that [`write_formats`] makes.
pub const FORMATS: [&str; 19] = [
    "pkcs1.der",
    "pkcs1.pem",
    "der",
    "pem",
    "pss.pem",
    "txt",
    "crt",
    "cer",
    "crt.txt",
    "trusted",
    "p7b",
    "p7b.der",
    "csr",
    "csr.txt",
    "pub",
    "ssh2",
    "ssh-cert.pub",
    "jwk",
    "hex",
];

/// The keys that sign live only in the test's folder.
const SIGNERS: &str =
    "openssl genpkey -algorithm ed25519 -out signer.key; ssh-keygen -q -t ed25519 -N '' -f ca";

const CONVERSIONS: &str = r#"
build() { openssl asn1parse -genconf $k.cnf -genstr SEQUENCE:$1 -noout -out $2; }
armour() { echo "-----BEGIN $1-----"; base64 -w 64 $2; echo "-----END $1-----"; }
url() { basenc --base16 -d <<< $1 | basenc --base64url -w 0 | tr -d =; }
build rsa $k.pkcs1.der
build info $k.der
build pss $k.pss
build request $k.request
armour 'RSA PUBLIC KEY' $k.pkcs1.der > $k.pkcs1.pem
armour 'PUBLIC KEY' $k.pss > $k.pss.pem
openssl req -inform DER -in $k.request -out $k.csr
openssl req -in $k.csr -text -noout > $k.csr.txt
openssl pkey -pubin -inform DER -in $k.der -out $k.pem
openssl pkey -pubin -in $k.pem -text -noout > $k.txt
openssl x509 -new -subj "/O=Tests/CN=$k" -set_serial -5 -force_pubkey $k.pem -key signer.key -out $k.crt
openssl x509 -in $k.crt -outform DER -out $k.cer
openssl x509 -in $k.crt -text > $k.crt.txt
openssl x509 -in $k.crt -addtrust serverAuth -out $k.trusted
openssl x509 -in $k.crt -noout -modulus > $k.hex
openssl crl2pkcs7 -nocrl -certfile $k.crt -out $k.p7b
openssl pkcs7 -in $k.p7b -outform DER -out $k.p7b.der
echo "$(ssh-keygen -i -m PKCS8 -f $k.pem) $k@example" | tee $k.ssh.pub > $k.pub
ssh-keygen -e -f $k.pub > $k.ssh2
ssh-keygen -q -s ca -I $k $k.ssh.pub
printf '{"kty": "RSA", "kid": "%s", "n": "%s", "e": "%s"}\n' $k $(url $n) $(url $e) > $k.jwk
"#;

const STRUCTURES: &str = "
[info]
algorithm=SEQUENCE:plain
key=BITWRAP,SEQUENCE:rsa
[pss]
algorithm=SEQUENCE:probabilistic
key=BITWRAP,SEQUENCE:rsa
[plain]
name=OID:rsaEncryption
parameters=NULL
[probabilistic]
name=OID:rsassaPss
[request]
body=SEQUENCE:body
algorithm=SEQUENCE:plain
signature=BITSTRING:unsigned
[body]
version=INTEGER:0
subject=SEQUENCE:empty
key=SEQUENCE:info
attributes=IMPLICIT:0,SET:empty
[empty]
";

#[track_caller]
pub fn run_tools(folder: &Folder, script: &str) -> String {
    let Outcome {
        status,
        output,
        errors,
    } = folder.shell(&format!("set -eo pipefail\n{script}"));
    assert_eq!(status, Some(0), "{errors}");
    output
}

pub fn write_formats(keys: &[MadeKey]) -> Folder {
    let (folder, mut script) = (Folder::new(), format!("{SIGNERS}\n"));
    let hexadecimal = |number: &BigUint| {
        String::from_iter(
            number
                .to_bytes_be()
                .iter()
                .map(|byte| format!("{byte:02X}")),
        )
    };
    for MadeKey {
        name,
        modulus,
        exponent,
        ..
    } in keys
    {
        let numbers = format!("[rsa]\nn=INTEGER:{modulus}\ne=INTEGER:{exponent}");
        folder.write(&format!("{name}.cnf"), numbers + STRUCTURES);
        let (modulus, exponent) = (hexadecimal(modulus), hexadecimal(&(*exponent).into()));
        write!(script, "k={name} n={modulus} e={exponent}{CONVERSIONS}").unwrap();
    }
    run_tools(&folder, &script);
    folder
}
